## Kinds of things

kind-buffer-stop = упор
kind-boundary = выход (путь продолжается)
kind-joint = стык
kind-turnout = одиночная стрелка
kind-three-way = тройная стрелка
kind-crossing = глухое пересечение
kind-single-slip = перекрёстная одиночная
kind-double-slip = перекрёстная двойная
kind-signal = светофор
kind-level-crossing = переезд
kind-gate = ворота
kind-cargo-front = грузовой фронт
kind-station-limit = граница станции
kind-hand-thrown = ручная
kind-powered = централизованная
kind-left = левая
kind-right = правая
kind-symmetric = симметричная

## Tools

tool-select = Выбор
tool-draw = Рисовать
tool-follow = По линии
tool-find = Найти пути
tool-split = Разрезать
tool-scale = Масштаб
tool-needs-scan = Для этого нужен загруженный скан
hint-blank = Подложите скан схемы из ТРА или выберите «Рисовать» и щёлкайте вдоль пути
hint-select = Щелчок или рамка выделяет, перетаскивание двигает, двойной щелчок — ввод номера
hint-draw = Щёлкайте вдоль пути. Конец на другом пути даёт стрелку; Enter или правый щелчок завершает линию
hint-follow = Щёлкните по двум точкам начерченной линии, и путь пройдёт по ней
hint-find = Обведите пути рамкой. Затем отбросьте лишние линии щелчком или рамкой и примите остальные
hint-split = Щёлкните по пути, чтобы разрезать его стыком
hint-scale = Щёлкните по концам известного расстояния: сначала вдоль путей, затем поперёк, если схема немасштабная
find-whole-sheet = Искать на всём листе
find-searching = Идёт поиск путей…
find-found = Линий: { $lines } · стрелок и пересечений: { $junctions }
find-accept = Принять
scale-distance = Расстояние, м
scale-distance-field = Расстояние между двумя точками
scale-both = обе оси
scale-horizontal = вдоль
scale-vertical = поперёк
scale-set = Задать масштаб
scale-level = Выровнять
scale-level-explained = Повернуть лист так, чтобы эта линия стала горизонтальной
scale-none = Не задан: единица чертежа считается метром.
scale-pixel-along = Пиксель вдоль, м
scale-pixel-across = Пиксель поперёк, м
scale-unit-along = Единица вдоль, м
scale-unit-across = Единица поперёк, м
scale-by-two-points = Задать по двум точкам

## The scan

scan-title = Скан
scan-none = PNG, JPEG, TIFF, BMP или PDF. Файл можно перетащить в окно. Он хранится внутри схемы.
scan-page = Страница
scan-opacity = Яркость
scan-hide = Скрыть скан
scan-turn = Поворот, °
scan-straighten = Выпрямить
scan-quarter-turn = Повернуть на 90°
scan-replace = Заменить…
scan-remove = Убрать скан
scan-place = Подогнать под чертёж
scan-x = Центр, x
scan-y = Центр, y
scan-units-per-pixel = Размер пикселя

## Properties

field-yard-name = Название
field-name = Название
field-kind = Вид
field-various = разные
field-yes = да
field-no = нет
field-connection = Соединительный участок
field-tracks = Путей: { $count }
field-nodes = Узлов: { $count }
field-markers = Отметки
field-this-section = Этот участок
field-these-sections = Выделенные участки
field-length = Длина, м
field-total-length = Общая длина, м
field-gradient = Подъём вправо, ‰
field-level = площадка
field-radius = Радиус, м
field-straight = прямая
field-speed = Скорость, км/ч
field-toe = Перед остряками
field-towards = в сторону: { $node }
field-infer = Заново определить по углам
field-slip-joins = Съезд соединяет: { $from } и { $to }.
field-slip-confirm = Так и есть
field-slip-flip = Съезд с другой стороны
field-capacity = Вместимость, вагонов
field-turn-signal = Повернуть в другую сторону

## Edits

edit-join = Срастить здесь
edit-split-here = Разрезать здесь
edit-remove-bend = Убрать этот излом
edit-add-here = Добавить здесь
edit-select-track = Выделить весь путь
edit-no-ink-between = Эти точки не соединены начерченной линией. Щёлкните ближе или выберите «Рисовать».
edit-plan-fails = План больше невыполним. { $reason }
edit-plan-changed = До правок план занимал { $before }, теперь — { $now }.
edit-unknown = на схеме нет «{ $name }»
edit-too-many-tracks = в узле { $name } сошлось бы больше четырёх путей
edit-too-short = у пути не будет длины
edit-cannot-join = участки у стыка { $name } не срастить: начало и конец попали бы в один узел
edit-name-taken = «{ $name }» уже занято
edit-empty-name = нужен номер или название
edit-not-a-number = «{ $text }» — не число
edit-unknown-word = «{ $text }» не подходит для этого столбца
edit-wrong-kind = для узла такого вида это невозможно
edit-profile-too-long = элементы ({ $elements }) не оставляют на пути ({ $track }) места для последнего
edit-columns-unknown = непонятно, где какие столбцы: скопируйте таблицу с заголовками или щёлкните по ячейке, с которой она начинается

## Registers

tab-tracks = Ведомость путей
tab-switches = Ведомость стрелок
tab-profile = Профиль
tab-routes = Маршруты
tab-locomotives = Локомотивы
tab-wagon-types = Вагоны
tab-settings = Настройки
column-number = Номер
column-purpose = Назначение
column-from = От
column-through = Через
column-to = До
column-full-length = Полная, м
column-useful-length = Полезная, м
column-capacity = Вместимость
column-speed = Скорость, км/ч
column-district = Район
column-mark = Марка
column-hand = Сторонность
column-drive = Управление
column-lock = Замок
column-normal-position = Норм. положение
column-fouling = До столбика, м
table-paste = Вставить из таблицы
table-paste-explained = Скопируйте строки вместе с заголовками. Они сопоставляются по номеру.
table-copy = Копировать таблицу
table-grey-is-derived = Серые числа рассчитаны; введённое важнее. Вместимость — в вагонах по 14 м.
table-pasted = Принято строк: { $rows }. Отказов: { $refused }.
table-line-refused = Строка { $line }: { $reason }.

## The profile and the route table

profile-select-a-track = Выделите путь на схеме, чтобы увидеть и изменить его профиль.
profile-of = { $place }: { $from } — { $to }, { $length }. Введите длину последнего элемента, чтобы добавить ещё один.
profile-gradient = Уклон, ‰
profile-height = Превышение, м
profile-remove = Удалить этот элемент
routes-explained = Самые быстрые маршруты между всеми путями, вмещающими этот состав, на свободной схеме. Выделите несколько путей, чтобы взять только их.
routes-work-out = Рассчитать
routes-tracks = Путей: { $count }
routes-too-many = Выделите не больше { $count } путей
routes-export = Сохранить в CSV…
routes-count = Маршрутов: { $count }
routes-from = С пути
routes-to = На путь
routes-length = Длина, м
routes-reversals = Смен напр.
routes-lead = Заезд

## Rolling stock and settings

stock-add-locomotive = Добавить на основе серии
stock-remove-locomotive = Удалить этот локомотив
stock-no-locomotives = Своих локомотивов пока нет. Добавьте локомотив на основе серии и внесите данные из его паспорта.
stock-from-passport = Характеристики взяты из паспорта
stock-mass = Масса, т
stock-top-speed = Скорость, км/ч
stock-shoe-force = Нажатие, тс на ось
stock-idle-fuel = Холостой ход, кг/ч
stock-axles = Осей
stock-least-radius = Наименьший радиус, м
stock-notch = Позиция
stock-notch-number = Позиция { $number }
stock-notch-fuel = Расход, кг/ч
stock-add-notch = добавить позицию
stock-remove-notch = удалить
stock-effort = Сила тяги
stock-effort-explained = км/ч и кН в каждой строке; можно вставить два столбца
stock-curves = Сила тяги по позициям: кН от км/ч
stock-wagons-explained = Скопируйте род вагона из справочника, чтобы создать свой. Числа со знаком * не подтверждены источниками.
stock-tare = Тара, т
stock-capacity = Грузоподъёмность, т
stock-copy-type = создать свой
stock-own-type = { $name }, свой { $number }
stock-remove-type = Удалить этот род вагона
settings-yard = Схема
settings-speed = Скорость по путям, км/ч
settings-margin = Запас за стрелкой, м
settings-gap = Не доезжать до препятствия, м
settings-drive = Стрелки по умолчанию
settings-switchman = Ручные стрелки заранее готовит стрелочник
settings-driving = Ведение (исходные значения не подтверждены)
settings-notch-step = Выдержка на позиции, с
settings-brake-share = Доля полного торможения
settings-rotating-mass = Коэффициент вращающихся масс
settings-brake-delay = Подготовка тормозов, с
settings-by-formula = по формуле
settings-deceleration = Наибольшее замедление, м/с²
settings-no-limit = без ограничения
field-front-length = Длина фронта, м
field-front-points = Точек обработки
field-front-unload = Выгрузка, мин
field-front-load = Погрузка, мин
field-restrictions = Ограничения
field-locomotives = Только локомотивы
field-any-locomotive = любые
field-no-kicks = Без толчков
field-no-standing = Без отстоя
field-no-dangerous = Без опасных грузов
field-only-bound-here = Только свои вагоны
field-axles-by-shoes = Осей на башмаки
field-by-formula = по формуле; 40, 80…
field-fixed-position = Заперта в положении
field-not-fixed = нет
field-operation-min = Операция, мин
