<?xml version="1.0" encoding="UTF-8"?>
<projectDescription>
  <name>lab</name>
  <buildSpec><buildCommand><name>org.eclipse.jdt.core.javabuilder</name></buildCommand></buildSpec>
  <natures><nature>org.eclipse.jdt.core.javanature</nature></natures>
  <linkedResources>
    <link><name>src/dev/bufcache/handler/pool/Pool.java</name><type>1</type><locationURI>PROJECT_LOC/Pool.java</locationURI></link>
    <link><name>src/dev/bufcache/handler/pool/BlockLayer.java</name><type>1</type><locationURI>PROJECT_LOC/BlockLayer.java</locationURI></link>
  </linkedResources>
</projectDescription>
