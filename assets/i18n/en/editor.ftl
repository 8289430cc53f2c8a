## Kinds of things

kind-buffer-stop = buffer stop
kind-boundary = exit (the track goes on)
kind-joint = joint
kind-turnout = turnout
kind-three-way = three-way switch
kind-crossing = diamond crossing
kind-single-slip = single slip
kind-double-slip = double slip
kind-signal = signal
kind-level-crossing = level crossing
kind-gate = gate
kind-cargo-front = cargo front
kind-station-limit = station limit
kind-hand-thrown = hand-thrown
kind-powered = powered
kind-left = left
kind-right = right
kind-symmetric = symmetric

## Tools

tool-select = Select
tool-draw = Draw
tool-follow = Follow the ink
tool-find = Find tracks
tool-split = Split
tool-scale = Scale
tool-needs-scan = This needs a scan that has finished loading
hint-blank = Add the scan of the TRA drawing, or choose Draw and click along a track
hint-select = Click or drag a box to select; drag to move; double-click to type a number
hint-draw = Click along a track. Ending on another makes a turnout; Enter or a right click ends it anywhere
hint-follow = Click two points of a drawn line, and the track follows the ink between them
hint-find = Drag a box round the tracks. Then click or box the wrong lines to drop them, and accept
hint-split = Click a track to cut it with a joint
hint-scale = Click the two ends of a known distance: along the yard first, then across it for a schematic drawing
find-whole-sheet = Search the whole sheet
find-searching = Looking for track…
find-found = Lines: { $lines } · junctions: { $junctions }
find-accept = Accept
scale-distance = Distance, m
scale-distance-field = The distance between the two points
scale-both = both ways
scale-horizontal = along
scale-vertical = across
scale-set = Set the scale
scale-level = Make level
scale-level-explained = Turn the sheet so that this line is horizontal
scale-none = Not set: a unit of the drawing counts as a metre.
scale-pixel-along = A pixel along, m
scale-pixel-across = A pixel across, m
scale-unit-along = A unit along, m
scale-unit-across = A unit across, m
scale-by-two-points = Set by two points

## The scan

scan-title = Scan
scan-none = PNG, JPEG, TIFF, BMP or PDF. You can drop the file on the window. It is stored inside the yard.
scan-page = Page
scan-opacity = Strength
scan-hide = Hide the scan
scan-turn = Turned by, °
scan-straighten = Straighten
scan-quarter-turn = Turn by 90°
scan-replace = Replace…
scan-remove = Remove the scan
scan-place = Move it under the drawing
scan-x = Centre, x
scan-y = Centre, y
scan-units-per-pixel = Size of a pixel

## Properties

field-yard-name = Name
field-name = Name
field-kind = Kind
field-various = various
field-yes = yes
field-no = no
field-connection = Connecting track
field-tracks = Tracks: { $count }
field-nodes = Nodes: { $count }
field-markers = Markers
field-this-section = This section
field-these-sections = The selected sections
field-length = Length, m
field-total-length = Total length, m
field-gradient = Rise to the right, ‰
field-level = level
field-radius = Radius, m
field-straight = straight
field-speed = Speed limit, km/h
field-toe = Toe
field-towards = towards { $node }
field-infer = Infer from the angles again
field-slip-joins = Its curve joins { $from } and { $to }.
field-slip-confirm = That is right
field-slip-flip = It is on the other side
field-capacity = Capacity, wagons
field-turn-signal = Face the other way

## Edits

edit-join = Join here
edit-split-here = Split here
edit-remove-bend = Remove this bend
edit-add-here = Add here
edit-select-track = Select the whole track
edit-no-ink-between = No drawn line joins these two points. Click nearer, or use Draw.
edit-plan-fails = The plan can no longer be driven. { $reason }
edit-plan-changed = The plan took { $before } before these edits, and takes { $now } now.
edit-unknown = the layout has no “{ $name }”
edit-too-many-tracks = more than four tracks would meet at node { $name }
edit-too-short = the track would have no length
edit-cannot-join = the sections at { $name } cannot be made one: it would begin and end at one node
edit-name-taken = “{ $name }” is taken already
edit-empty-name = a number or name is needed
edit-not-a-number = “{ $text }” is not a number
edit-unknown-word = “{ $text }” is not a value of this column
edit-wrong-kind = this does not suit a node of this kind
edit-profile-too-long = the elements ({ $elements }) leave nothing of the track ({ $track }) for the last one
edit-columns-unknown = the columns are not clear: copy the table with its headings, or click the cell where it begins

## Registers

tab-tracks = Track register
tab-switches = Switch register
tab-profile = Profile
tab-routes = Routes
tab-locomotives = Locomotives
tab-wagon-types = Wagon types
tab-settings = Settings
column-number = Number
column-purpose = Purpose
column-from = From
column-through = Through
column-to = To
column-full-length = Full, m
column-useful-length = Useful, m
column-capacity = Capacity
column-speed = Speed, km/h
column-district = District
column-mark = Mark
column-hand = Hand
column-drive = Drive
column-lock = Lock
column-normal-position = Normal position
column-fouling = To the fouling post, m
table-paste = Paste from a spreadsheet
table-paste-explained = Copy the rows with their headings. They are matched by number.
table-copy = Copy the table
table-grey-is-derived = Grey figures are derived; a typed one wins. Capacity is in wagons of 14 m.
table-pasted = Rows taken: { $rows }. Refused: { $refused }.
table-line-refused = Line { $line }: { $reason }.

## The profile and the route table

profile-select-a-track = Select a track on the layout to see and edit its profile.
profile-of = { $place }, from { $from } to { $to }, { $length }. Typing the last length adds an element.
profile-gradient = Gradient, ‰
profile-height = Rise, m
profile-remove = Remove this element
routes-explained = The fastest route between each two tracks that hold this train, on an empty yard. Select several tracks to take only those.
routes-work-out = Work out
routes-tracks = Tracks: { $count }
routes-too-many = Select at most { $count } tracks
routes-export = Save as CSV…
routes-count = Routes: { $count }
routes-from = From track
routes-to = To track
routes-length = Length, m
routes-reversals = Reversals
routes-lead = Enters

## Rolling stock and settings

stock-add-locomotive = Add one from a series
stock-remove-locomotive = Remove this locomotive
stock-no-locomotives = The yard has no locomotives of its own. Add one from a series, then put in its passport's figures.
stock-from-passport = The curves are from its passport
stock-mass = Mass, t
stock-top-speed = Top speed, km/h
stock-shoe-force = Shoe force, tf an axle
stock-idle-fuel = Idle fuel, kg/h
stock-axles = Axles
stock-least-radius = Least radius, m
stock-notch = Notch
stock-notch-number = Notch { $number }
stock-notch-fuel = Fuel, kg/h
stock-add-notch = add a notch
stock-remove-notch = remove
stock-effort = Tractive effort
stock-effort-explained = km/h and kN on each line; two columns can be pasted
stock-curves = Effort by notch: kN over km/h
stock-wagons-explained = Copy a type of the catalogue to make the yard's own. No source has confirmed the figures marked *.
stock-tare = Tare, t
stock-capacity = Capacity, t
stock-copy-type = copy as own
stock-own-type = { $name }, own { $number }
stock-remove-type = Remove this type
settings-yard = The yard
settings-speed = Speed limit, km/h
settings-margin = Run past a switch by, m
settings-gap = Stop short of an obstacle by, m
settings-drive = Switches with no drive given
settings-switchman = A switchman sets hand switches ahead
settings-driving = Driving (the defaults are unconfirmed)
settings-notch-step = Time on each notch, s
settings-brake-share = Share of full braking
settings-rotating-mass = Rotating mass factor
settings-brake-delay = Brake preparation, s
settings-by-formula = by the formula
settings-deceleration = Most deceleration, m/s²
settings-no-limit = no limit
field-front-length = Front's length, m
field-front-points = Worked at once
field-front-unload = Unloading, min
field-front-load = Loading, min
field-restrictions = Restrictions
field-locomotives = Only these locomotives
field-any-locomotive = any
field-no-kicks = No kicks
field-no-standing = No standing
field-no-dangerous = No dangerous goods
field-only-bound-here = Own wagons only
field-axles-by-shoes = Axles by shoes
field-by-formula = by formula; 40, 80…
field-fixed-position = Locked in position
field-not-fixed = no
field-operation-min = Operation, min
