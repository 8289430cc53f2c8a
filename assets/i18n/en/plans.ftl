## Operations and who does them

work-order = Receive the order
work-report = Report
work-lay-shoes = Lay shoes
work-remove-shoes = Remove shoes
work-walk = Walk
work-inspect = Inspect
work-hand-throw = Throw a hand switch
work-powered-throw = Throw a powered switch
work-unlock = Unlock and lock the switch
work-gate = See to the gate
work-level-crossing = Guard the level crossing
work-couple = Couple
work-uncouple = Uncouple
work-join-hoses = Join the hoses
work-part-hoses = Part the hoses
work-end-cocks = Turn two end cocks
work-change-of-direction = Change of direction
work-half-trip = Half-trip
work-rolling = The cut rolls on
work-wait = Wait
work-conflicts = Waiting on other movements
performer-shunter = shunter
performer-driver = driver
performer-duty-officer = duty officer
performer-switchman = switchman
performer-crew = crew

## How a figure was made

explain-formula = Time: { $formula } = { $minutes } min.
explain-source = Source: { $source }.
explain-idling = Fuel, idling: { $rate } kg/h × { $minutes } min = { $fuel } kg.
explain-traction = Traction calculation: { $mass }, { $lead }, up to { $speed } and notch { $notch }: { $minutes } min.
explain-fuel = Fuel, summed along the curve by each notch's rate: { $fuel } kg.
explain-normative = Normative formula, unconfirmed: (0.0407 + 0.0017 × { $wagons }) × { $speed } / 2 + 0.06 × { $length } / { $speed } = { $minutes } min.
explain-rolling = Released at { $speed }, the cut rolls { $minutes } min longer than the train, against an assumed 2.5 N/kN.
explain-shoes-level = On { $gradient } ‰, one shoe at each end.
explain-shoes = Shoes downhill: { $axles } axles × ({ $factor } × { $gradient } ‰ + 1) / 200, rounded up.
explain-shoes-uphill = Up to 1 ‰, one more uphill.
explain-shoes-oily = Oily rails: × 1.5.
explain-shoes-wind = Strong wind: 3 more for each 200 axles.
explain-shoes-storm = Storm: 7 more for each 200 axles.
source-calculated = calculated
source-site = the site's own figure
source-assumed = an assumed default
source-unconfirmed = an unconfirmed default
caveat-own-times = Operation times are the site's own norms.
caveat-mixed-times = Operation times are partly the site's own, partly unconfirmed defaults.
caveat-conflicts = Conflict coefficient { $coefficient }.
caveat-steep = ⚠ Wagons are left on more than 2.5 ‰: the downhill side must be protected.

## Steps, and the rules that refuse them

step-wagons = { $count } { $count ->
    [one] wagon
   *[other] wagons
}
step-go = To { $track }
step-uncouple = Uncouple { $wagons }
step-kick = Kick { $wagons } onto { $track }
step-spot = Spot { $wagons } on { $track }
step-wait = Wait { $time }
rule-nothing-to-couple = No wagons stand on track { $track }
rule-other-locomotive = Another locomotive holds the wagons on track { $track }
rule-too-few-wagons = Wagons asked for: { $wanted }; in the train: { $present }
rule-left-foul = The wagons would be left foul, outside a track's useful length
rule-no-front = Track { $track } has no cargo front
rule-front-too-small = Wagons for the front: { $wanted }; it takes { $capacity }
rule-kick-forbidden = No kicks with dangerous or no-kick wagons, nor onto a track with such wagons or a locomotive
rule-kick-unsafe = No kick brings the cut there safely: the way is too short, too steep or too slow, or has a gate or a crossing
rule-not-permitted = The norms do not permit “{ $next }” after “{ $after }”
differs-in = The plan has been checked on this yard, which differs from its own in: { $list }.
differs-in-nothing = The plan was made on the same yard and norms.
differs-node = node { $name }
differs-norm = the norm “{ $name }”
differs-markers = signals, gates or fronts
differs-conflicts = the conflict coefficient
differs-settings = settings
wagon-empty = empty
wagon-dangerous = dangerous
wagon-no-kick = no kicking

## Printed documents

paper-map = Technological map
paper-switch-list = Switch list
paper-plan-and-fact = Plan against fact
paper-site = Site
paper-locomotive = Locomotive
paper-train = Train at the start
paper-light = no wagons
paper-brakes-in = brakes cut in
paper-brakes-out = brakes cut out
paper-reserve = Up to { $time } of reserve is shared among the half-trips to save fuel.
paper-made-by = Made by
paper-agreed-by = Agreed by
paper-approved-by = Approved by
paper-unknown-format = the name must end in .pdf, .xlsx, .svg or .csv
paper-no-plan = there is no plan with a train and steps
paper-step-fails = step { $number } is impossible. { $reason }
column-row = No.
column-code = Code
column-performer = Performer
column-wagons = wagons
column-normative = norm, min
column-bars = Minutes from the start
column-step = Step
column-wagon-numbers = Wagons
column-shoes = Shoes
column-planned = Plan, min
column-actual = Actual, min
column-deviation = Deviation, min
column-cause = Cause

## The window

command-import-wagons = Load a wagon list…
command-import-plan = Open a plan on this yard…
command-import-facts = Load actual times…
menu-print = Print and export
menu-nothing-to-print = First make a plan whose every step is possible
hint-send = Click a track to go there, wagons to couple, or the train to uncouple. Right-click for more
hint-failed = Step { $number } is impossible, and the totals stop before it: change it, remove it, or add a step before it
hint-inserting = New steps go in after the chosen one
hint-place-wagons = Click a track to put the wagons on it, with the head of the list on the left. Esc cancels
hint-replay = Replay. Esc goes back to planning
tip-step = { $step }: { $time } · { $fuel }
tip-put-wagons = A click puts them here: { $wagons }
action-go-to-point = Go to this point
action-push = Push the wagons to this point
action-couple = Couple to these wagons
action-uncouple-here = Uncouple from this wagon on
action-spot = Spot at the front
action-kick = Kick onto this track
action-wait = Wait
action-cut = { $wagons }, up to { $name }
action-put-locomotive = Put another locomotive here
action-work-with = Work with this locomotive
action-limit = Temporary speed limit
action-no-limit = none
steps-start = The situation at the start
steps-remove = Remove this step
steps-count = Wagons in the cut
steps-minutes = Minutes to wait
steps-point = Metres from the left end
situation-wagons = Wagons on the tracks
situation-weather = Weather and limits
situation-oily = Oily rails
situation-wind-light = light wind
situation-wind-strong = above 15 m/s
situation-wind-storm = storm
situation-lift = lift
import-title = Wagon list
import-skip = not used
import-column = Column { $number }
import-kilograms = Loads are in kilograms
import-place = Put on a track
import-cancel = Cancel
replay-play = Play
replay-pause = Pause
replay-back = The operation before
replay-forward = The next operation
replay-stop = Back to planning
replay-time = Time in the job
replay-speed = Replay speed
plots-tab-map = Map
plots-normative = norm
facts-stale = Actual times whose operations are no longer in their rows: { $count }. They are kept.
facts-no-columns = no heading “Actual” or “Факт” stands above a column of minutes
facts-not-minutes = “{ $text }” is not a time in minutes from 0 to 10,000, such as 1.5
facts-no-such-row = the map has no row “{ $text }”, or it is given twice
tab-norms = Norms
norms-name = Operation
norms-fixed = min
norms-each = + min a unit
norms-source = Source
norms-successors = May be followed by
norms-any = any
norms-reset = Back to the default
norms-conflicts = Conflict coefficient
norms-units = A unit is a metre of walk, a shoe, a switch or a wagon.
steps-proved = No route is faster
steps-gap = Another route may be quicker, by at most { $time }
situation-bound-for = Bound for:
paper-date = Date
paper-half-trips-shown = Half-trips { $first }–{ $last }
rule-off-track = Track { $track } has { $useful } of useful length, so there is no place at { $at }
paper-facts-partial = Operations with an actual time: { $timed } of { $all }. The totals of actual time and deviation cover only these.
facts-clock-time = “{ $text }” may be a time of day. Give the duration as 8.5 or 8 min 52 s. The time when a step ended goes beside “Done”.
