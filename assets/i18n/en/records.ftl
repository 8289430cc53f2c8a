## Tables of records

records-add = Add a row
records-remove = Remove the row
records-import = Rows from a file…
records-copy = Copy the table
records-paste-hint = Ctrl+V pastes rows from a spreadsheet.
records-no-wagons = no wagons
records-not-number = “{ $text }” is not a number.
records-not-count = “{ $text }” is not a count.
records-not-choice = “{ $text }” is none of: { $choices }.
records-no-rows = There are no rows to take.
records-unknown-heading = Line { $line }: this table has no column “{ $text }”. Nothing was changed.
records-bad-cell = Line { $line }, { $column }: { $error } Nothing was changed.
