## The task in the window

task-title = Задание
task-none = Перетащите вагоны на нужный путь, и план составится сам.
task-ready = Типовое задание
task-deliver = Подать по назначениям
task-deliver-explained = Каждый вагон идёт на путь, номер, специализация или грузовой фронт которого указаны в его назначении
task-collect = Убрать с грузовых фронтов
task-sort = Подобрать вагоны на пути
task-numbers = Номера вагонов или их последние цифры, слева направо
task-form-train = Сформировать в этом порядке
task-nothing-new = Ни один вагон не получает нового задания
task-sweep = Ведите вдоль вагонов, чтобы взять больше, затем на нужный путь. С Shift берётся вся группа.
task-to-a-track = Укажите путь
task-goal = На путь { $track }: { $wagons }
task-in-order = по порядку
task-in-order-explained = Вплотную, слева направо по схеме. Порядок меняется перетаскиванием номеров.
task-remove-goal = Убрать из задания
task-aim-time = Быстрее
task-aim-fuel = Экономнее
task-aim-trips = Меньше заездов
task-seconds = {" с на поиск"}
task-time-allowed = Время на поиск
task-others-stay = Прочие вагоны не уводить
task-others-stay-explained = Вагоны без задания возвращаются на свои пути. Иначе они могут остаться на любом.
task-training = Тренировка
task-training-explained = Убирает шаги и скрывает ответ программы: решите задачу сами, затем сравните
task-plan = Составить план
task-plan-the-rest = Достроить план
task-keeps = Шагов остаётся без изменений: { $count }. Щёлкните по шагу, чтобы планировать после него.
task-stop = Остановить
task-check = Сравнить с программой
task-variants = Варианты…
task-searching = Ищем первый план…
task-found = Лучший из найденных планов. Заездов на пути: { $count }
task-is-done = План выполняет задание
task-is-not-done = План пока не выполняет задание
hint-errand = Выберите путь. Esc — отмена
help-drag-wagons = Перетаскивание вагонов
help-drag-wagons-does = Проведите вдоль них, затем на путь: программа составит шаги

## Variants

variant-title = Варианты
variant-own = Ваш план
variant-fastest = Самый быстрый
variant-thriftiest = Самый экономный
variant-fewest-trips = Меньше заездов
variant-with = С { $name }
variant-proved = { $name } (доказано)
variant-trips = заезды
variant-take = Принять
variant-none = нет результата
variant-as-good = Ваш план не медленнее плана программы.
variant-slower = Ваш план дольше самого быстрого на { $time } ({ $percent } %).
variant-add-locomotive = Другой локомотив
variant-no-reserve = Варианты не сохраняют ваших шагов. Всё без резерва времени.

## The suggested step

suggestion-step = Далее? { $step }
suggestion-accept = Добавить предложенный шаг
suggestion-next = Предложить другой шаг
step-inspect = Осмотреть вагоны

## The reach view

reach-title = Куда можно заехать
reach-none = нет хода
hint-reach = Сколько минут нужно этому составу до каждого пути. R — выключить

## Remarks on a task

task-unknown-destinations = Этим назначениям не найден путь, их вагоны остались без задания: { $names }. Перетащите их или укажите такую специализацию пути в схеме.
task-still-coupled = План пока не выполняет задание: локомотив должен остаться без вагонов
task-refused = План по заданию не составить. { $reason }
variant-own-before = Ваш прежний план
task-estimator = Обученная оценка
task-estimator-explained = При поиске рейсы взвешивает модель, обученная на тяговых расчётах: на большой станции так быстрее. Цифры самого плана всегда рассчитываются.
task-out-of-reach = К вагону { $wagon } не подъехать: он с другим локомотивом или за ним, либо стоит там, откуда его не взять
task-no-place = У пути { $track } нет полезной длины, к которой можно подъехать
task-impossible = Никакой порядок рейсов не решает задачу, перебраны все: мало места для отстоя, смены направления или обгона
task-unsolved = Способ не найден, но и невозможность не доказана. Попробуйте задать первые шаги вручную
task-no-cover = Вагону { $wagon } нужно прикрытие от локомотива, а годных для него вагонов на станции не хватает
task-both-ends = У локомотива вагоны с обеих сторон. Сначала отцепите их с одной стороны
task-front-full = Вместимость фронта «{ $front }» — { $capacity }
task-held-on = { $cause }; эти вагоны ждут на пути { $track }
task-short-of-front = Они на пути фронта «{ $front }», но встать на сам фронт им мешают другие вагоны
task-left-out = Не подано ({ $count }): { $names }. { $cause }.
task-removal = Готовые вагоны сначала убираются на путь { $track }: { $names }.
task-part = План выполняет часть задания. Заездов на пути: { $count }
task-proved = Другого порядка рейсов лучше нет, проверено. Заездов на пути: { $count }
task-rest-proved = После шага { $count } другого порядка рейсов лучше нет
task-kicks = Толчки
task-kicks-explained = Отцепы идут толчками, где это разрешено и выгодно. Закрепляет их работник на пути.
task-by-destination = по назначениям
task-by-destination-explained = По группе на каждое назначение, внутри группы порядок любой. Группа переставляется за любой её номер.
task-form-by-destination = Сформировать по назначениям
task-blocks-hint = Отметьте группы слева направо
task-nothing-finished = На фронтах нет готовых к уборке вагонов. Сначала отметьте окончание выгрузки или погрузки
