<?xml version="1.0" encoding="UTF-8"?>
<!-- The command line with all that it needs but Java. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 http://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>cli</id>
  <formats>
    <format>zip</format>
  </formats>
  <baseDirectory>throughline-${project.version}</baseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/cli/${project.build.finalName}-cli.jar</source>
      <destName>throughline.jar</destName>
    </file>
    <file>
      <source>src/assembly/throughline</source>
      <fileMode>0755</fileMode>
      <lineEnding>unix</lineEnding>
    </file>
    <file>
      <source>LICENSE</source>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>src/assembly/licenses</directory>
      <outputDirectory>lib</outputDirectory>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <exclude>org.scijava:*</exclude>
      </excludes>
      <outputDirectory>lib</outputDirectory>
    </dependencySet>
  </dependencySets>
</assembly>
