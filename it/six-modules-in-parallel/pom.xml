<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>it</groupId>
  <artifactId>parent</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <!-- Against the order in which they must be built, and with no Maven dependency between them. -->
  <modules>
    <module>app</module>
    <module>admin</module>
    <module>ui</module>
    <module>core</module>
    <module>java-only</module>
    <module>api</module>
  </modules>
  <build>
    <plugins>
      <plugin>
        <groupId>io.github.jspnpm</groupId>
        <artifactId>jspnpm-maven-plugin</artifactId>
        <version>@project.version@</version>
        <extensions>true</extensions>
      </plugin>
    </plugins>
  </build>
</project>
