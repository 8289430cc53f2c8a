## Clock times

clock-hint = чч:мм
clock-tip = Часы и минуты, например 7:30 или 0730. «+1» после времени означает следующие сутки.
clock-unreadable = «{ $text }» не подходит как время. Введите его в виде 7:30 или 0730.

## The order of service

round-title = Очерёдность обслуживания
round-start = Начало в
round-weight = Час опоздания равен
round-weight-unit = ваг.-ч
round-weight-tip = Чем больше, тем важнее сроки. Исходное значение 50 — допущение, а не норма.
round-empty = Перечислите работы, которые один локомотив должен выполнить на нескольких станциях или в районах, и время хода между ними. Ниже появится порядок с наименьшими вагоно-часами и опозданием.
round-add = Добавить работу
round-add-plan = Из текущего плана
round-add-file = Из файла плана…
round-new-job = Район { $number }
round-no-plan = В «{ $name }» нет плана, в котором возможны все шаги
round-failed = Расчёт прерван внутренней ошибкой. Список работ не пострадал.
round-job = Работа
round-work = Время, мин
round-wagons = Вагонов
round-deadline = Срок
round-begins = Начало
round-ends = Конец
round-earlier = Раньше в вашем порядке
round-later = Позже в вашем порядке
round-remove = Удалить работу
round-travel = Время хода, мин
round-both-ways = Обратно столько же
round-locomotive = Локомотив
round-travel-cell = { $from } → { $to }, мин
round-order = Порядок
round-wagon-hours = Вагоно-часы
round-late = Опоздание, мин
round-cost = Оценка
round-excess = Разница
round-best = лучший
round-own = Ваш, как в списке
round-orders-tip = Оценка — вагоно-часы плюс опоздание с его весом. До 4 работ показаны все порядки, а если работ больше — лучший для каждой первой работы.
round-proved = Доказано: порядка с меньшей оценкой нет.
round-not-proved = Лучший из найденных порядков. Работ больше 12, поэтому он не доказан.
round-adopt = Принять этот порядок
round-drag-hint = Полосы можно двигать
round-bar = { $name }: { $what } { $from }–{ $to }, { $minutes } мин
round-bar-travel = ход
round-bar-work = работа
round-bar-late = опоздание
round-legend-work = работа и время её окончания
round-legend-deadline = срок

## Fields of a task, as errors name them

figure-jobs = число работ
figure-work_min = время работы
figure-deadline_min = срок
figure-start_min = начало
figure-travel_min = время хода
figure-travel_min_size = число строк и столбцов времени хода, на одно больше числа работ
figure-lateness_weight = вес опоздания
clock-date = Дата
clock-not-a-date = «{ $text }» — не дата. Введите её в виде 24.12 или 24.12.2026.
clock-now = сейчас { $time }
clock-past-tip = Оставьте пустым для текущего времени или введите 8:52, 0852 или 23.12 22:40.
