<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-sunflower">
    <comment>Sunflower document</comment>
    <sub-class-of type="application/json"/>
    <icon name="sunflower"/>
    <glob pattern="*.sunflower"/>
  </mime-type>
</mime-info>
