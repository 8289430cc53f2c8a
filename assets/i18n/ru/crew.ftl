step-push = Осадить на { $track }
step-couple = Заехать на { $track }, прицепить вагоны
step-run-round = Обгон локомотива
step-brakes-in = Включить и опробовать автотормоза
step-brakes-out = Выключить автотормоза
step-other-end = Работать другим концом локомотива

crew-move = { $how ->
    [push] Осадить
    [pull] Вытянуть
    *[light] Заехать
    } на путь { $track }
crew-couple = { $moving }, прицепить { $wagons }
crew-couple-here = На пути { $track } прицепить { $wagons }
crew-uncouple = На пути { $track } отцепить { $wagons }
crew-part-behind = Расцепить за вагоном { $number }; на пути { $track } остаток: { $wagons }
crew-part = Отцепить остальные; на пути { $track } остаток: { $wagons }
crew-kick = Толкнуть на путь { $track } { $wagons }
crew-spot = Подать на фронт «{ $front }», путь { $track }, { $wagons }
crew-one-wagon = вагон { $number }
crew-up-to = { $wagons }, по { $number }
crew-from = { $wagons }, начиная с { $number }
crew-wagon = у вагона { $number }
crew-with-dangerous = ◆ опасный груз
crew-up-to-wagons = до соединения с вагонами
crew-to-front = на фронт «{ $name }»
crew-to-the-end = до упора
crew-post = { $kind ->
    [switch] за предельный столбик стрелки { $name }
    [crossing] за предельный столбик пересечения { $name }
    *[other] от конца пути
    }
crew-lengths = { $place } на { $count } { $count ->
    [one] вагон
    [few] вагона
    *[many] вагонов
    }
crew-along = По пути { $track } { $place }
crew-side = со стороны { $kind ->
    [switch] стрелки { $name }
    [crossing] пересечения { $name }
    [boundary] границы
    *[other] упора
    }
crew-under = { $shoes }, вагон { $number }
crew-named = { $what } «{ $name }»
crew-towards = к { $kind ->
    [gate] воротам
    [crossing] переезду
    [limit] границе станции
    [derailer] сбрасывающему башмаку
    [scales] весам
    [tippler] вагоноопрокидывателю
    *[other] месту остановки
    }
place-beyond-signal = за сигнал { $name }

column-switches = Полурейсы, скорости и стрелки
paper-half-trip = { $number }. { $way }, { $lead }, { $speeds } км/ч.
paper-throws = Сначала стрелки: { $switches }.
paper-shoes-laid = Уложить { $shoes }.
paper-shoes-removed = Изъять { $shoes }.
paper-shoes-lying = Всего под группой: { $shoes }.
paper-given-by = Выдал
paper-shunter = Составитель
paper-driver = Машинист
paper-dangerous = ◆ Опасные грузы: { $wagons }.
paper-undone = По этому плану не попадают на заданные пути: { $names }.

caveat-brakes-out = ⚠ Вагоны с выключенными тормозами ниже локомотива на уклоне { $gradient } ‰: включить и опробовать автотормоза.
caveat-cargo-work = ⚠ Вагоны под грузовой операцией: сначала прекратить работы.
caveat-short-of-front = ⚠ Не все вагоны встают на фронт: мешают стоящие.
explain-own-time = Время: { $minutes } мин, как задано для этого места.
explain-shoes-own = По норме этого пути на { $axles } осей башмаков: { $shoes }.
explain-shoes-front = На грузовом фронте действует бо́льшая норма: масса вагонов изменится.

work-brake-test = Зарядка и опробование тормозов
work-join = Сцепление со стоящими вагонами
work-release-brakes = Выключение и отпуск тормозов
work-permission = Получение разрешения на выезд
work-derailer = Снятие и установка сбрасывающего башмака
work-weighing = Взвешивание
work-tippler = Установка на вагоноопрокидыватель
work-local = Местная операция
kind-derailer = сбрасывающий башмак
kind-scales = весы
kind-tippler = вагоноопрокидыватель
kind-operation = своя операция

rule-needs-cover = Опасному грузу не хватает прикрытия от локомотива. Прикрытие — порожние вагоны или неопасный груз; для ВМ — не цистерны и не платформы
rule-kick-straight = Для толчка нужен разгон: сначала оттяните состав
rule-kick-cargo-work = Толчки на путь { $track } запрещены: на фронте идёт грузовая работа
rule-front-taken = Вместимость фронта { $capacity }; там уже стоит { $present }, и ещё { $wanted } не помещается
ban-locomotive = этому локомотиву запрещён заезд на путь { $track }
ban-dangerous = на путь { $track } не допускаются опасные грузы
ban-standing = на пути { $track } запрещено оставлять вагоны
ban-not-bound = на пути { $track } можно оставлять только вагоны его назначения
ban-kicks = толчки на путь { $track } запрещены
barrier-locked-switch = стрелка { $name } заперта в другом положении
problem-axles-do-not-rise = с каждым башмаком число осей должно расти, например 40, 80, 120
wagon-explosive = ВМ
wagon-with-cover = { $goods }, прикрытие { $count }
caveat-left-across = ⚠ Вагоны остаются на переезде, в воротах или на сбрасывающем башмаке.
