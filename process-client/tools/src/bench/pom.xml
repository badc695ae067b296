<?xml version="1.0" encoding="UTF-8"?>
<!-- The benchmark is no part of the product, so it is no module. run.sh builds it on demand, against the finished jars. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.bufcache</groupId>
    <artifactId>bufcache</artifactId>
    <version>1.0.0</version>
    <relativePath>../../../../pom.xml</relativePath>
  </parent>
  <artifactId>bench</artifactId>

  <properties>
    <app>${project.basedir}/../../../../target/app</app>
    <launcher>tools-${project.version}-launcher.jar</launcher>
  </properties>

  <dependencies>
    <!-- Its manifest brings in the rest of the product. -->
    <dependency>
      <groupId>dev.bufcache</groupId>
      <artifactId>launcher</artifactId>
      <version>${project.version}</version>
      <scope>system</scope>
      <systemPath>${app}/lib/${launcher}</systemPath>
    </dependency>
    <dependency>
      <groupId>org.agrona</groupId>
      <artifactId>agrona</artifactId>
      <version>1.23.1</version>
    </dependency>
    <dependency>
      <groupId>org.hdrhistogram</groupId>
      <artifactId>HdrHistogram</artifactId>
      <version>2.2.2</version>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>java</sourceDirectory>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <configuration>
              <outputDirectory>${app}/bench</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <outputDirectory>${app}/bench</outputDirectory>
          <forceCreation>true</forceCreation>
          <archive>
            <manifest>
              <mainClass>dev.bufcache.tools.bench.BenchMain</mainClass>
              <addClasspath>true</addClasspath>
            </manifest>
            <manifestEntries>
              <Class-Path>../lib/${launcher}</Class-Path>
              <Add-Opens>${jvm.opens}</Add-Opens>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
    <finalName>bench</finalName>
  </build>
</project>
