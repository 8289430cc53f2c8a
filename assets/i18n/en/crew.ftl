step-push = Push onto { $track }
step-couple = Couple to the wagons: { $track }
step-run-round = Run round the wagons
step-brakes-in = Cut the brakes in and test them
step-brakes-out = Cut the brakes out
step-other-end = Work at the locomotive's other end

crew-move = { $how ->
    [push] Push
    [pull] Draw
    *[light] Run
    } onto track { $track }
crew-couple = { $moving }, couple { $wagons }
crew-couple-here = Couple { $wagons } on track { $track }
crew-uncouple = Uncouple { $wagons } on track { $track }
crew-part-behind = Uncouple behind wagon { $number }; leave { $wagons } on track { $track }
crew-part = Uncouple the rest; leave { $wagons } on track { $track }
crew-kick = Kick { $wagons } onto track { $track }
crew-spot = Spot { $wagons } at “{ $front }”, track { $track }
crew-one-wagon = wagon { $number }
crew-up-to = { $wagons }, up to { $number },
crew-from = { $wagons }, from { $number } on,
crew-wagon = at wagon { $number }
crew-with-dangerous = ◆ dangerous goods
crew-up-to-wagons = up to the wagons
crew-to-front = to the front “{ $name }”
crew-to-the-end = up to its end
crew-post = { $kind ->
    [switch] past the fouling post of switch { $name }
    [crossing] past the fouling post of crossing { $name }
    *[other] from the track's end
    }
crew-lengths = { $count } { $count ->
    [one] wagon length
    *[other] wagon lengths
    } { $place }
crew-along = Along track { $track } { $place }
crew-side = on the side of { $kind ->
    [switch] switch { $name }
    [crossing] crossing { $name }
    [boundary] the boundary
    *[other] the buffer stop
    }
crew-under = { $shoes }, under { $number }
crew-named = { $what } “{ $name }”
crew-towards = up to { $kind ->
    [gate] the gate
    [crossing] the level crossing
    [limit] the station limit
    [derailer] the derailer
    [scales] the scales
    [tippler] the tippler
    *[other] the stop
    }
place-beyond-signal = beyond signal { $name }

column-switches = Half-trips, speed limits and switches
paper-half-trip = { $number }. { $way }, { $lead }, { $speeds } km/h.
paper-throws = First the switches: { $switches }.
paper-shoes-laid = Lay { $shoes }.
paper-shoes-removed = Remove { $shoes }.
paper-shoes-lying = Now under the group: { $shoes }.
paper-given-by = Given by
paper-shunter = Shunter
paper-driver = Driver
paper-dangerous = ◆ Dangerous goods: { $wagons }.
paper-undone = This plan does not bring these wagons to their goals: { $names }.

caveat-brakes-out = ⚠ Wagons with their brakes out are downhill of the locomotive on { $gradient } ‰: cut the brakes in and test them.
caveat-cargo-work = ⚠ These wagons are under cargo work: have it stopped first.
caveat-short-of-front = ⚠ Not all these wagons stand at the front: others are in the way.
explain-own-time = Time: { $minutes } min, as it is set for this place.
explain-shoes-own = By this track's own numbers, { $axles } axles need { $shoes }.
explain-shoes-front = At a cargo front the greater formula holds, as the wagons' loads will change.

work-brake-test = Charge and test the brakes
work-join = Couple to the standing wagons
work-release-brakes = Cut out and release the brakes
work-permission = Get permission to pass
work-derailer = Take the derailer off and put it back
work-weighing = Weigh
work-tippler = Set on the tippler
work-local = Local operation
kind-derailer = derailer
kind-scales = scales
kind-tippler = tippler
kind-operation = own operation

rule-needs-cover = Dangerous goods would have too little cover from the locomotive. Cover is empty wagons or harmless cargo; for explosives, no tanks or flats
rule-kick-straight = A kick needs room to gather speed: draw the train back first
rule-kick-cargo-work = No kicks onto track { $track }: the wagons at its front are under cargo work
rule-front-taken = The front takes { $capacity }; { $present } stand there already, and { $wanted } more do not fit
ban-locomotive = this locomotive may not enter track { $track }
ban-dangerous = dangerous goods are not allowed on track { $track }
ban-standing = no wagons may be left on track { $track }
ban-not-bound = only wagons that are bound for track { $track } may be left there
ban-kicks = kicks onto track { $track } are forbidden
barrier-locked-switch = switch { $name } is locked the other way
problem-axles-do-not-rise = each shoe more must hold more axles, as in 40, 80, 120
wagon-explosive = explosives
wagon-with-cover = { $goods }, cover { $count }
caveat-left-across = ⚠ Wagons are left on a level crossing, in a gate or on a derailer.
