<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-polureis-yard">
    <comment>Polureis yard</comment>
    <comment xml:lang="ru">Схема программы «Полурейс»</comment>
    <sub-class-of type="application/vnd.sqlite3"/>
    <icon name="polureis"/>
    <glob pattern="*.yard"/>
  </mime-type>
</mime-info>
