<?xml version="1.0" encoding="UTF-8"?>
<!-- Unpacked in the folder of plain ImageJ, this adds the plugin and the one library that ImageJ lacks. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 http://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>imagej</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/${project.artifactId}-${project.version}.jar</source>
      <outputDirectory>plugins</outputDirectory>
    </file>
    <file>
      <source>src/assembly/licenses/imglib2-LICENSE.txt</source>
      <outputDirectory>plugins/jars</outputDirectory>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>net.imglib2:imglib2</include>
      </includes>
      <outputDirectory>plugins/jars</outputDirectory>
    </dependencySet>
  </dependencySets>
</assembly>
