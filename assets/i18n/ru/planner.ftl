## Why a task cannot be done

task-no-train = Сначала поставьте локомотив на схему
task-contradiction = Вагону { $wagon } задано два места, или такого вагона нет
task-two-orders = Для пути { $track } задано два порядка
task-overfull = На пути { $track } должно встать { $wagons } вагонов, а места { $room }
task-too-large = В задании больше { $tracks } путей или { $kinds } видов вагонов
task-not-found = За отведённое время план не найден
task-no-one-wagon = номер { $number } должен подходить ровно одному вагону
task-not-an-end = узел { $node } не является концом пути { $track }
task-answer-differs = шаг { $number } ответа не совпадает с тем, что его план даёт на этой схеме
planner-no-goals = ни у одного вагона нет цели; задайте цели в окне или укажите файл заданий
