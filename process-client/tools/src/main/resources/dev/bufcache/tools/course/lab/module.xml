<?xml version="1.0" encoding="UTF-8"?>
<module type="JAVA_MODULE" version="4">
  <component name="NewModuleRootManager" inherit-compiler-output="true">
    <content url="file://$MODULE_DIR$">
      <sourceFolder url="file://$MODULE_DIR$" isTestSource="false" packagePrefix="dev.bufcache.handler.pool"/>
    </content>
    <orderEntry type="inheritedJdk"/>
    <orderEntry type="sourceFolder" forTests="false"/>
    <orderEntry type="module-library">
      <library><CLASSES><root url="file://$MODULE_DIR$/lib"/></CLASSES><jarDirectory url="file://$MODULE_DIR$/lib" recursive="false"/></library>
    </orderEntry>
  </component>
</module>
