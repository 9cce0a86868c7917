<?xml version="1.0" encoding="UTF-8"?>
<!-- Maven 3.8 passes over the annotations of classes for Java 17, in silence. -->
<component-set>
  <components>
    <component>
      <role>org.apache.maven.AbstractMavenLifecycleParticipant</role>
      <role-hint>jspnpm</role-hint>
      <implementation>io.github.jspnpm.maven.LifecycleBinding</implementation>
    </component>
    <component>
      <role>org.codehaus.plexus.component.configurator.ComponentConfigurator</role>
      <role-hint>jspnpm</role-hint>
      <implementation>io.github.jspnpm.mojo.internal.ReadOnlyConfigurator</implementation>
    </component>
  </components>
</component-set>
