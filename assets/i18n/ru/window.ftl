## The program

app-title = { $name } — Полурейс
app-no-window = «Полурейс» не может открыть окно: нужны экран и OpenGL 2 ({ $detail }). polureis-cli работает и без них.
app-untitled = Без названия
app-layout = Схема
app-shunting = Манёвры
app-state-changed = изменено
app-state-saved = сохранено
app-state-sample = пример
app-state-not-saved = не сохранено
app-dismiss = Закрыть
app-cancel = Отмена
app-opening = Открывается { $file }…
app-not-saved = Не сохранено. { $error }
app-file-failed = Работа с файлом прервана внутренней ошибкой. Открытый документ не пострадал.
app-calculation-failed = Расчёт прерван внутренней ошибкой, показанные цифры устарели. Отмените последнее изменение и сохраните файл для разработчиков.
recovery-offer = В документе «{ $name }» осталась несохранённая работа.
recovery-restore = Восстановить
recovery-discard = Удалить её
recovery-later = Спросить при следующем запуске
recovery-failed = Резервная копия не ведётся; сохраните работу. { $error }

## Menus

menu-file = Файл
menu-edit = Правка
menu-view = Вид
menu-help = Справка
menu-recent = Недавние файлы
menu-nothing-to-undo = Изменений ещё не было
menu-nothing-to-redo = Отменённых изменений нет
menu-nothing-selected = Ничего не выделено
menu-no-track-selected = Сначала выделите пути
menu-nothing-copied = Ничего не скопировано
command-open = Открыть схему или карту…
command-new = Новая схема
command-add-scan = Подложить скан…
command-copy = Копировать
command-paste = Вставить
command-delete = Удалить
command-select-all = Выделить всё
command-rename = Ввести номер
command-sample-plant = Пример: подъездной путь завода
command-sample-station = Пример: небольшая станция
command-save = Сохранить
command-save-as = Сохранить как…
command-quit = Выход
command-undo = Отменить
command-redo = Повторить
command-fit = Показать всю схему
command-fit-plan = Показать план
command-zoom-in = Приблизить
command-zoom-out = Отдалить
command-taller = Раздвинуть пути
command-flatter = Сдвинуть пути
command-true-scale = Один масштаб по обеим осям
command-russian = Русский
command-english = English
command-theme-light = Светлая тема
command-theme-dark = Тёмная тема
command-theme-system = Тема как в системе
command-help = Мышь и клавиши

## Choosing a file

chooser-open-title = Открыть схему или карту
chooser-save-title = Сохранить схему
chooser-scan-title = Выбрать скан схемы
chooser-export-title = Сохранить в файл
chooser-path = Имя файла
chooser-open = Открыть
chooser-replace = Заменить файл
chooser-pick-a-file = Выберите файл или введите его имя

## Help

help-title = Полурейс { $version }
help-hover = Навести на путь
help-hover-does = показывает маршрут, минуты и топливо
help-click = Щелчок
help-click-does = добавляет шаг: заехать на путь, прицепить вагоны или отцепить от этого вагона состава
help-right-click = Правый щелчок
help-right-click-does = предлагает все шаги и меняет обстановку: закрытия, ограничения, стрелки, вагоны
help-space = Пробел, ← и →
help-space-does = проигрывают работу, ставят на паузу и листают операции
help-drag = Перетаскивание
help-drag-does = двигает схему
help-wheel = Колесо
help-wheel-does = меняет масштаб
help-wheel-axis = Shift или Ctrl + колесо
help-wheel-axis-does = меняет масштаб только вдоль или только поперёк
help-undo = Ctrl+Z
help-undo-does = отменяет любое действие, даже открытие файла
help-scan = 1. Скан
help-scan-does = Подложите скан, щёлкните по концам известного расстояния и введите его.
help-trace = 2. Пути
help-trace-does = «Найти пути» предложит их все. Или рисуйте щелчками: линия, законченная на пути, даёт стрелку.
help-number = 3. Номера
help-number-does = Дважды щёлкните по стрелке или пути и введите номер. Жёлтые номера — временные. Ведомости можно вставить из таблицы.
help-pan = Правая или средняя кнопка
help-pan-does = двигает схему, как и перетаскивание с пробелом
help-legend = Круглая стрелка — централизованная, квадратная — ручная; жирный штрих показывает её положение. Закрашенный вагон гружёный, пустой — порожний. Цвет вагона — его назначение, красный клин — башмак.

## The layout view

hint-place = Щёлкните по пути, чтобы поставить на него состав
hint-errors = В схеме есть ошибки, поэтому маршруты по ней не строятся
label-closed = { $name } · закрыт
tip-put-here = Щелчок поставит состав сюда
action-send = Заехать сюда { $lead }
action-put-train = Поставить состав сюда
action-put-wagons = Поставить вагоны
action-put-these = Поставить: { $wagons }
action-remove-wagons = Удалить эти вагоны со схемы
action-close = Закрыть для движения
action-open = Открыть для движения
action-throw = Перевести: { $position }

## The planning pane

plan-title = Название плана
plan-untitled = План манёвров
plan-minutes = минут
plan-fuel = кг топлива
plan-half-trips = { $count ->
    [one] полурейс
    [few] полурейса
   *[many] полурейсов
}
plan-differs-from-saved = При сохранении этот план занимал { $time } и { $fuel }.
plan-fastest = Быстрее
plan-thriftiest = Экономнее
plan-shortest = Короче
plan-reserve = Резерв времени
plan-reserve-explained = Время сверх наименьшего. Оно уходит на низкие позиции и выбег там, где сберегает больше всего топлива.
plan-saving = { $time } · топливо −{ $percent } %
plan-this-is-a-sample = Это вымышленный пример. Откройте свою схему или файл OpenStreetMap либо перетащите файл в окно.
plan-trace-own = Начертить свою схему
plan-open-own = Открыть…
count-reversals = { $count ->
    [0] без смены направления
    [one] { $count } смена направления
    [few] { $count } смены направления
   *[many] { $count } смен направления
}
steps-title = Шаги
steps-clear = Очистить
steps-none = Пока нет. Щёлкните по пути на схеме.
steps-rerouted = Выбранный маршрут больше невозможен, поэтому взят лучший.
steps-enters-first = Заезжает первым
steps-either = любой
steps-locomotive = локомотив
steps-wagons = вагон
steps-alternatives = Варианты маршрута: ход и стрелки, без резерва
steps-via = через { $count ->
        [one] путь
       *[other] пути
    } { $tracks }
train-title = Состав
train-locomotive = Локомотив
train-air-brakes = автотормоза включены
train-own-wagon = свой вагон
train-wagon-type = Род вагона
train-wagon-count = Число вагонов
train-wagon-load = Груз в каждом вагоне, т
train-tonnes-of-load =  т груза
train-add-wagons = + Добавить вагоны
train-remove-wagons = Удалить эти вагоны из состава
train-totals = С локомотивом: { $mass } · { $length }
train-put-elsewhere = Переставить
train-turn-round = Поменять концы
train-turn-round-explained = Начать с локомотивом на другом конце состава
train-on-no-track = Состав стоит не на пути с номером. Переставьте его, прежде чем менять длину.
train-unconfirmed = Не подтверждено для «{ $name }»: { $figures }.
figure-length_m = длина
figure-starting_kn = сила тяги при трогании
figure-min_radius_m = наименьший радиус
figure-continuous = длительная сила тяги
figure-idle_fuel_kg_h = расход на холостом ходу
figure-full_fuel_kg_h = расход на полной мощности
figure-shoe_force_tf_per_axle = тормозное нажатие
figure-capacity_t = грузоподъёмность
figure-tare_t = тара
figure-mass_t = масса
figure-axles = число осей
figure-load_t = груз
figure-radius_m = радиус
figure-gradient_permille = уклон
figure-speed_limit_kmh = допустимая скорость
figure-max_speed_kmh = наибольшая скорость
figure-useful_length_m = полезная длина
figure-fouling_m = расстояние до столбика
figure-switch_margin_m = запас за стрелкой
figure-safety_gap_m = зазор до препятствия
figure-scale_m = масштаб
figure-capacity_wagons = вместимость
figure-fuel_kg_h = расход топлива
figure-effort_kn = сила тяги
figure-notch_step_s = выдержка на позиции
figure-service_brake_share = доля торможения
figure-rotating_mass_factor = коэффициент вращающихся масс
figure-brake_delay_s = подготовка тормозов
figure-max_deceleration_ms2 = наибольшее замедление
remarks-closed = Закрыто
remarks-reopen = открыть
remarks-faults = Ошибки и замечания
remarks-more = И ещё { $count }
remarks-no-faults = Ошибок и замечаний нет.
remarks-take-off = Удалить этот подвижной состав со схемы
remarks-guessed = Принято или пропущено при чтении

## The plot pane

plots-nothing-yet = Кривая скорости и технологическая карта появятся здесь, когда в плане будет заезд.
plots-speed = Скорость, км/ч
plots-by-distance = по пути, м
plots-by-time = по времени, мин
plots-notch = Позиция контроллера
plots-profile = Профиль, ‰
plots-map = Технологическая карта

## The samples

sample-plant-name = Заводская
sample-plant-plan = Подача на склад угля
sample-plant-track-I = ходовой
sample-plant-track-II = на станцию
sample-plant-track-2 = выставочный
sample-plant-track-3 = сортировочный
sample-plant-track-4 = обгонный
sample-plant-track-5 = склад угля
sample-plant-track-6 = цех № 2
sample-plant-track-7 = вытяжной
sample-plant-track-8 = ремонтный
sample-plant-track-9 = склад металла
sample-plant-track-10 = шлаковый двор
sample-plant-track-11 = треугольник
sample-plant-track-12 = тупик треугольника
sample-plant-track-13 = нефтебаза
sample-plant-track-14 = склад песка
sample-plant-track-15 = цех № 1
sample-plant-track-16 = депо
sample-plant-track-17 = экипировка
sample-plant-track-18 = весовой
sample-station-name = Озёрная
sample-station-plan = Подача на грузовой двор
sample-station-track-I = главный
sample-station-track-IA = нечётный подход
sample-station-track-IB = чётный подход
sample-station-track-2 = приёмо-отправочный
sample-station-track-3 = приёмо-отправочный
sample-station-track-4 = выставочный
sample-station-track-5 = грузовой двор
sample-station-track-6 = вытяжной
sample-station-track-7 = элеватор
sample-station-track-8 = лесной склад
app-written = Записано в { $path }
app-clock = Дата и время по часам этого компьютера
app-internal-error = Расчёт прерван внутренней ошибкой. Ваша работа не пострадала.
app-internal-error-logged = Расчёт прерван внутренней ошибкой. Ваша работа не пострадала. Подробности для разработчиков записаны в { $file }
rescue-button = Спасти то, что читается
train-number = Номер локомотива
action-number-locomotive = Задать номер
action-take-up-to = Прицепить по этот вагон
action-couple-other-end = Прицепить с другой стороны локомотива
field-explosive = Взрывчатые (ВМ)
field-cover = Прикрытие, ваг.
