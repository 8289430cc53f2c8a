## The program

app-title = { $name } — Polureis
app-no-window = Polureis cannot open its window: it needs a display and OpenGL 2 ({ $detail }). polureis-cli works without them.
app-untitled = Untitled
app-layout = Layout
app-shunting = Shunting
app-state-changed = changed
app-state-saved = saved
app-state-sample = sample
app-state-not-saved = not saved
app-dismiss = Close
app-cancel = Cancel
app-opening = Opening { $file }…
app-not-saved = Not saved. { $error }
app-file-failed = An internal error stopped the work on the file. The open document is unharmed.
app-calculation-failed = An internal error stopped the calculation, and the figures shown are out of date. Undo the last change, and save the file for the developers.
recovery-offer = “{ $name }” has work that was not saved.
recovery-restore = Restore
recovery-discard = Discard it
recovery-later = Ask at the next start
recovery-failed = No safety copy is being kept; save your work. { $error }

## Menus

menu-file = File
menu-edit = Edit
menu-view = View
menu-help = Help
menu-recent = Recent files
menu-nothing-to-undo = Nothing has been changed yet
menu-nothing-to-redo = Nothing has been undone
menu-nothing-selected = Nothing is selected
menu-no-track-selected = Select some track first
menu-nothing-copied = Nothing has been copied
command-open = Open a yard or a map…
command-new = New yard
command-add-scan = Add a scan…
command-copy = Copy
command-paste = Paste
command-delete = Delete
command-select-all = Select all
command-rename = Type its number
command-sample-plant = Sample: a plant's siding
command-sample-station = Sample: a small station
command-save = Save
command-save-as = Save as…
command-quit = Quit
command-undo = Undo
command-redo = Redo
command-fit = Show the whole yard
command-fit-plan = Show the plan
command-zoom-in = Zoom in
command-zoom-out = Zoom out
command-taller = Spread the tracks apart
command-flatter = Bring the tracks together
command-true-scale = One scale on both axes
command-russian = Русский
command-english = English
command-theme-light = Light theme
command-theme-dark = Dark theme
command-theme-system = The system's theme
command-help = Mouse and keys

## Choosing a file

chooser-open-title = Open a yard or a map
chooser-save-title = Save the yard
chooser-scan-title = Choose the scan of the drawing
chooser-export-title = Export
chooser-path = File name
chooser-open = Open
chooser-replace = Replace the file
chooser-pick-a-file = Pick a file, or type its name

## Help

help-title = Polureis { $version }
help-hover = Point at a track
help-hover-does = shows the route there, its minutes and fuel
help-click = Click
help-click-does = adds the step: go to the track, couple to the wagons, or uncouple at a wagon of the train
help-right-click = Right click
help-right-click-does = offers all the steps, and changes the situation: closures, limits, switches, wagons
help-space = Space, ← and →
help-space-does = play the job, pause it, and go through its operations
help-drag = Drag
help-drag-does = moves the layout
help-wheel = Wheel
help-wheel-does = zooms
help-wheel-axis = Shift or Ctrl + wheel
help-wheel-axis-does = zooms only along the yard, or only across it
help-undo = Ctrl+Z
help-undo-does = undoes anything, opening a file too
help-scan = 1. Scan
help-scan-does = Add the scan, click the two ends of a known distance and type it.
help-trace = 2. Track
help-trace-does = Find tracks proposes them all. Or draw by clicks: a line that ends on a track makes a turnout.
help-number = 3. Numbers
help-number-does = Double-click a switch or a track and type its number. Amber numbers are made up. Registers can be pasted from a spreadsheet.
help-pan = Right or middle drag
help-pan-does = moves the layout, as does a drag with Space held
help-legend = A round switch is powered and a square one is thrown by hand; the heavy stroke shows how it lies. A filled wagon is loaded and a hollow one empty. Its colour is its destination, and a red wedge is a shoe.

## The layout view

hint-place = Click a track to put the train there
hint-errors = The yard has errors, so no routes are planned on it
label-closed = { $name } · closed
tip-put-here = Click to put the train here
action-send = Send the train here, { $lead }
action-put-train = Put the train here
action-put-wagons = Put wagons here
action-put-these = Put down { $wagons }
action-remove-wagons = Take these wagons away
action-close = Close to traffic
action-open = Open to traffic
action-throw = Throw: { $position }

## The planning pane

plan-title = The plan's title
plan-untitled = Shunting plan
plan-minutes = minutes
plan-fuel = kg of fuel
plan-half-trips = { $count ->
    [one] half-trip
   *[other] half-trips
}
plan-differs-from-saved = When it was saved, this plan took { $time } and { $fuel }.
plan-fastest = Fastest
plan-thriftiest = Least fuel
plan-shortest = Shortest
plan-reserve = Time reserve
plan-reserve-explained = Time that the job may take beyond its least. It goes into lower notches and coasting, where it saves most fuel.
plan-saving = { $time } · fuel −{ $percent } %
plan-this-is-a-sample = This is an invented sample. Open your own yard or an OpenStreetMap file, or drop one on the window.
plan-trace-own = Trace my yard
plan-open-own = Open a file…
count-reversals = { $count ->
    [0] no reversal
    [one] { $count } reversal
   *[other] { $count } reversals
}
steps-title = Steps
steps-clear = Clear
steps-none = None yet. Click a track on the layout.
steps-rerouted = The chosen route can no longer be driven, so the best one is taken.
steps-enters-first = Enters first
steps-either = either
steps-locomotive = locomotive
steps-wagons = wagons
steps-alternatives = Other routes: running and switches only, with no reserve
steps-via = via { $count ->
        [one] track
       *[other] tracks
    } { $tracks }
train-title = Train
train-locomotive = Locomotive
train-air-brakes = air brakes cut in
train-own-wagon = own wagon
train-wagon-type = Wagon type
train-wagon-count = Number of wagons
train-wagon-load = Load of each wagon, t
train-tonnes-of-load =  t load
train-add-wagons = + Add wagons
train-remove-wagons = Remove these wagons
train-totals = With the locomotive: { $mass } · { $length }
train-put-elsewhere = Put it elsewhere
train-turn-round = Swap ends
train-turn-round-explained = Start with the locomotive at the other end
train-on-no-track = The train stands on no named track. Put it on one before changing its length.
train-unconfirmed = Unconfirmed for { $name }: { $figures }.
figure-length_m = length
figure-starting_kn = starting force
figure-min_radius_m = least radius
figure-continuous = continuous force
figure-idle_fuel_kg_h = idle fuel
figure-full_fuel_kg_h = full-power fuel
figure-shoe_force_tf_per_axle = brake force
figure-capacity_t = capacity
figure-tare_t = tare
figure-mass_t = mass
figure-axles = axles
figure-load_t = load
figure-radius_m = radius
figure-gradient_permille = gradient
figure-speed_limit_kmh = speed limit
figure-max_speed_kmh = top speed
figure-useful_length_m = useful length
figure-fouling_m = fouling distance
figure-switch_margin_m = switch margin
figure-safety_gap_m = safety gap
figure-scale_m = scale
figure-capacity_wagons = capacity
figure-fuel_kg_h = fuel
figure-effort_kn = tractive effort
figure-notch_step_s = time on a notch
figure-service_brake_share = share of braking
figure-rotating_mass_factor = rotating mass factor
figure-brake_delay_s = brake preparation
figure-max_deceleration_ms2 = most deceleration
remarks-closed = Closed
remarks-reopen = reopen
remarks-faults = Faults
remarks-more = And { $count } more
remarks-no-faults = No faults found.
remarks-take-off = Take these vehicles off the yard
remarks-guessed = Guessed or left out in reading

## The plot pane

plots-nothing-yet = The speed curve and the technological map appear here once the plan has a move.
plots-speed = Speed, km/h
plots-by-distance = by metres
plots-by-time = by minutes
plots-notch = Notch
plots-profile = Profile, ‰
plots-map = Technological map

## The samples

sample-plant-name = Zavodskaya
sample-plant-plan = Delivery to the coal store
sample-plant-track-I = running
sample-plant-track-II = to the station
sample-plant-track-2 = exchange
sample-plant-track-3 = sorting
sample-plant-track-4 = run-round
sample-plant-track-5 = coal store
sample-plant-track-6 = shop 2
sample-plant-track-7 = lead
sample-plant-track-8 = repairs
sample-plant-track-9 = metal store
sample-plant-track-10 = slag yard
sample-plant-track-11 = wye
sample-plant-track-12 = wye stub
sample-plant-track-13 = oil depot
sample-plant-track-14 = sand store
sample-plant-track-15 = shop 1
sample-plant-track-16 = shed
sample-plant-track-17 = fuelling
sample-plant-track-18 = weighing
sample-station-name = Ozyornaya
sample-station-plan = Delivery to the goods yard
sample-station-track-I = main
sample-station-track-IA = west approach
sample-station-track-IB = east approach
sample-station-track-2 = loop
sample-station-track-3 = loop
sample-station-track-4 = exchange
sample-station-track-5 = goods yard
sample-station-track-6 = lead
sample-station-track-7 = grain elevator
sample-station-track-8 = timber store
app-written = Written to { $path }
app-clock = The date and time by this computer's clock
app-internal-error = An internal error stopped a calculation. Your work is unharmed.
app-internal-error-logged = An internal error stopped a calculation. Your work is unharmed. The details for the developers are in { $file }
rescue-button = Rescue what can be read
train-number = The locomotive's number
action-number-locomotive = Give it a number
action-take-up-to = Couple up to this wagon
action-couple-other-end = Couple at the locomotive's other end
field-explosive = Explosives
field-cover = Cover, wagons
