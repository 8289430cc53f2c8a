## Tables of records

records-add = Добавить строку
records-remove = Удалить строку
records-import = Строки из файла…
records-copy = Копировать таблицу
records-paste-hint = Ctrl+V вставит строки из таблицы.
records-no-wagons = нет вагонов
records-not-number = «{ $text }» — не число.
records-not-count = «{ $text }» — не целое неотрицательное число.
records-not-choice = «{ $text }» не подходит. Допустимо: { $choices }.
records-no-rows = Нет ни одной строки с данными.
records-unknown-heading = Строка { $line }: в этой таблице нет столбца «{ $text }». Ничего не изменено.
records-bad-cell = Строка { $line }, { $column }: { $error } Ничего не изменено.
