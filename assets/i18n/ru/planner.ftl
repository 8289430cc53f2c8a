## Why a task cannot be done

task-no-train = Сначала поставьте локомотив на схему
task-contradiction = Вагону { $wagon } задано два места
task-two-orders = Для пути { $track } задано два порядка
task-out-of-reach = Вагон { $wagon } стоит за предельным столбиком или на пути с другим локомотивом
task-no-place = У пути { $track } нет полезной длины, или на нём другой локомотив либо вагоны за предельным столбиком
task-overfull = На пути { $track } должно встать { $wagons } вагонов, а места { $room }
task-too-large = В задании больше { $tracks } путей или { $kinds } видов вагонов
task-impossible = Никакой порядок рейсов по ближним путям не решает задачу: мало места для отстоя, смены направления или обгона
task-not-found = За отведённое время план не найден
task-no-one-wagon = вагона с номером { $number } нет, или таких несколько
task-not-an-end = узел { $node } не является концом пути { $track }
task-answer-differs = шаг { $number } ответа не совпадает с тем, что его план даёт на этой схеме

## The order of service

round-order = Порядок
round-wagon-hours = Вагоно-часы
round-late = Опоздание, мин
round-cost = Оценка
