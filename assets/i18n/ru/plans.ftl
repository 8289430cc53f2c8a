## Operations and who does them

work-order = Получение задания
work-report = Доклад о выполнении
work-lay-shoes = Укладка башмаков
work-remove-shoes = Изъятие башмаков
work-walk = Проход
work-inspect = Осмотр
work-hand-throw = Перевод ручной стрелки
work-powered-throw = Перевод централизованной стрелки
work-unlock = Отпирание и запирание стрелки
work-gate = Открытие и закрытие ворот
work-level-crossing = Ограждение переезда
work-couple = Прицепка
work-uncouple = Отцепка
work-join-hoses = Соединение рукавов
work-part-hoses = Разъединение рукавов
work-end-cocks = Переключение концевых кранов
work-change-of-direction = Смена направления
work-half-trip = Полурейс
work-rolling = Пробег отцепа
work-wait = Ожидание
work-conflicts = Враждебность маршрутов
performer-shunter = составитель
performer-driver = машинист
performer-duty-officer = ДСП
performer-switchman = стрелочник
performer-crew = бригада

## How a figure was made

explain-formula = Время: { $formula } = { $minutes } мин.
explain-source = Источник: { $source }.
explain-idling = Топливо на холостом ходу: { $rate } кг/ч × { $minutes } мин = { $fuel } кг.
explain-traction = Тяговый расчёт: { $mass }, { $lead }, до { $speed } и позиции { $notch }: { $minutes } мин.
explain-fuel = Топливо по расходу на каждой позиции вдоль кривой: { $fuel } кг.
explain-normative = Нормативная формула, не подтверждена: (0,0407 + 0,0017 × { $wagons }) × { $speed } / 2 + 0,06 × { $length } / { $speed } = { $minutes } мин.
explain-rolling = Отцеп уходит на скорости { $speed } и катится на { $minutes } мин дольше состава при условном сопротивлении 2,5 Н/кН.
explain-shoes-level = На уклоне { $gradient } ‰ — по башмаку с каждой стороны.
explain-shoes = Башмаков со стороны спуска: { $axles } осей × ({ $factor } × { $gradient } ‰ + 1) / 200 с округлением вверх.
explain-shoes-uphill = До 1 ‰ — ещё один со стороны подъёма.
explain-shoes-oily = Замасленные рельсы: × 1,5.
explain-shoes-wind = Сильный ветер: ещё 3 на каждые 200 осей.
explain-shoes-storm = Шторм: ещё 7 на каждые 200 осей.
source-calculated = расчёт
source-site = собственная норма
source-assumed = принято условно
source-unconfirmed = не подтверждено
caveat-own-times = Время операций — по собственным нормам.
caveat-mixed-times = Время операций частью по собственным нормам, частью не подтверждено.
caveat-conflicts = Коэффициент враждебности { $coefficient }.
caveat-steep = ⚠ Вагоны остаются на уклоне круче 2,5 ‰: со стороны спуска нужно предохранительное устройство.

## Steps, and the rules that refuse them

step-wagons = { $count } { $count ->
    [one] вагон
    [few] вагона
   *[many] вагонов
}
step-go = На { $track }
step-uncouple = Отцепить { $wagons }
step-kick = Толкнуть { $wagons } на { $track }
step-spot = Подать { $wagons } на { $track }
step-wait = Ждать { $time }
rule-nothing-to-couple = На пути { $track } нет вагонов
rule-other-locomotive = На пути { $track } стоит другой локомотив
rule-too-few-wagons = Нужно вагонов: { $wanted }, а в составе { $present }
rule-left-foul = Вагоны остались бы за предельным столбиком, вне полезной длины пути
rule-no-front = На пути { $track } нет грузового фронта
rule-front-too-small = Подаётся вагонов: { $wanted }, а фронт вмещает { $capacity }
rule-kick-forbidden = Нельзя толкать с опасными вагонами и вагонами с запретом толчков, а также на путь с ними или с локомотивом
rule-kick-unsafe = Безопасный толчок невозможен: путь слишком короткий, крутой, с низкой скоростью, воротами или переездом
rule-not-permitted = Нормы не допускают «{ $next }» после «{ $after }»
differs-in = План проверен на этой схеме. Она отличается от исходной: { $list }.
differs-in-nothing = План составлен на той же схеме и по тем же нормам.
differs-node = узел { $name }
differs-norm = норма «{ $name }»
differs-markers = сигналы, ворота или фронты
differs-conflicts = коэффициент враждебности
differs-settings = настройки
wagon-empty = порожний
wagon-dangerous = опасный груз
wagon-no-kick = не толкать

## Printed documents

paper-map = Технологическая карта
paper-switch-list = Наряд на манёвры
paper-plan-and-fact = План и факт
paper-site = Станция
paper-locomotive = Локомотив
paper-train = Состав в начале
paper-light = без вагонов
paper-brakes-in = автотормоза включены
paper-brakes-out = автотормоза выключены
paper-reserve = Резерв до { $time } распределён по полурейсам для экономии топлива.
paper-made-by = Составил
paper-agreed-by = Согласовал
paper-approved-by = Утвердил
paper-unknown-format = имя должно оканчиваться на .pdf, .xlsx, .svg или .csv
paper-no-plan = нет плана с составом и шагами
paper-step-fails = шаг { $number } невозможен. { $reason }
column-row = №
column-code = Код
column-performer = Исполнитель
column-wagons = ваг.
column-normative = норма, мин
column-bars = Минуты от начала
column-step = Шаг
column-wagon-numbers = Вагоны
column-shoes = Башмаки
column-planned = План, мин
column-actual = Факт, мин
column-deviation = Отклонение, мин
column-cause = Причина

## The window

command-import-wagons = Загрузить список вагонов…
command-import-plan = Открыть план на этой схеме…
command-import-facts = Загрузить фактическое время…
menu-print = Печать и экспорт
menu-nothing-to-print = Сначала составьте план, в котором возможны все шаги
hint-send = Щелчок по пути — заехать, по вагонам — прицепить, по составу — отцепить. Остальное — правой кнопкой
hint-failed = Шаг { $number } невозможен, итоги даны до него: измените его, удалите или добавьте шаг перед ним
hint-inserting = Новые шаги встанут после выбранного
hint-place-wagons = Щёлкните по пути, чтобы поставить вагоны; голова списка — слева. Esc — отмена
hint-replay = Проигрывание. Esc — вернуться к плану
tip-step = { $step }: { $time } · { $fuel }
tip-put-wagons = Щелчок поставит сюда: { $wagons }
action-go-to-point = Заехать до этой точки
action-push = Осадить вагоны до этой точки
action-couple = Прицепить эти вагоны
action-uncouple-here = Отцепить, начиная с этого вагона
action-spot = Подать на фронт
action-kick = Толкнуть на этот путь
action-wait = Ожидание
action-cut = { $wagons }, до № { $name } включительно
action-put-locomotive = Поставить другой локомотив
action-work-with = Работать этим локомотивом
action-limit = Временное ограничение скорости
action-no-limit = нет
steps-start = Исходная обстановка
steps-remove = Удалить этот шаг
steps-count = Вагонов в отцепе
steps-minutes = Минут ожидания
steps-point = Метров от левого конца
situation-wagons = Вагоны на путях
situation-weather = Погода и ограничения
situation-oily = Замасленные рельсы
situation-wind-light = слабый ветер
situation-wind-strong = более 15 м/с
situation-wind-storm = шторм
situation-lift = снять
import-title = Список вагонов
import-skip = не нужно
import-column = Столбец { $number }
import-kilograms = Масса груза в килограммах
import-place = Поставить на путь
import-cancel = Отмена
replay-play = Проиграть
replay-pause = Пауза
replay-back = Предыдущая операция
replay-forward = Следующая операция
replay-stop = Вернуться к плану
replay-time = Время от начала работы
replay-speed = Скорость проигрывания
plots-tab-map = Техкарта
plots-normative = норма
facts-stale = Фактических значений, чьи операции сместились: { $count }. Они сохранены.
facts-no-columns = нет столбца минут с заголовком «Факт» или «Actual»
facts-not-minutes = «{ $text }» — не время в минутах от 0 до 10 000, например 1,5
facts-no-such-row = в карте нет строки «{ $text }», или она указана дважды
tab-norms = Нормы
norms-name = Операция
norms-fixed = мин
norms-each = + мин за ед.
norms-source = Источник
norms-successors = Далее допустимы
norms-any = любые
norms-reset = Вернуть по умолчанию
norms-conflicts = Коэффициент враждебности
norms-units = Единица — метр прохода, башмак, стрелка или вагон.
steps-proved = Быстрее маршрута нет
steps-gap = Другой маршрут может быть быстрее, но не более чем на { $time }
situation-bound-for = Назначения:
paper-date = Дата
paper-half-trips-shown = Полурейсы { $first }–{ $last }
rule-off-track = Полезная длина пути { $track } — { $useful }, и отметки { $at } на нём нет
paper-facts-partial = Операций с фактическим временем: { $timed } из { $all }. Итоги факта и отклонения даны только по ним.
facts-clock-time = «{ $text }» может быть временем суток. Введите длительность как 8,5 или 8 мин 52 с. Время окончания шага вводится рядом с кнопкой «Выполнено».
