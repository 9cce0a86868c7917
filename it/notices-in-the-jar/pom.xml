<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>it</groupId>
  <artifactId>notices-in-the-jar</artifactId>
  <version>1</version>
  <build>
    <plugins>
      <plugin>
        <groupId>io.github.jspnpm</groupId>
        <artifactId>jspnpm-maven-plugin</artifactId>
        <version>@project.version@</version>
        <extensions>true</extensions>
        <executions>
          <execution>
            <id>notices</id>
            <goals><goal>licenses</goal></goals>
            <configuration>
              <outputFile>${project.build.outputDirectory}/META-INF/THIRD-PARTY-NOTICES.txt</outputFile>
              <prod>true</prod>
              <allowedLicenses>MIT,ISC,Apache-2.0,BSD-2-Clause,BSD-3-Clause</allowedLicenses>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
