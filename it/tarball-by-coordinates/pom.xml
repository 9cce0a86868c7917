<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>it</groupId>
  <artifactId>design-system</artifactId>
  <version>${revision}</version>
  <packaging>pom</packaging>
  <description>Releases the tarball. The folder app is another build, which uses it.</description>
  <properties>
    <revision>1.0.0</revision>
  </properties>
  <build>
    <plugins>
      <plugin>
        <groupId>io.github.jspnpm</groupId>
        <artifactId>jspnpm-maven-plugin</artifactId>
        <version>@project.version@</version>
        <extensions>true</extensions>
        <configuration>
          <versionFromPom>true</versionFromPom>
        </configuration>
      </plugin>
    </plugins>
  </build>
  <profiles>
    <!-- Never active. It has the invoker fill in the plugin's version in that POM too. -->
    <profile>
      <id>app</id>
      <modules>
        <module>app</module>
      </modules>
    </profile>
  </profiles>
</project>
