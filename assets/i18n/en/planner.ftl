## Why a task cannot be done

task-no-train = Put a locomotive on the yard first
task-contradiction = Wagon { $wagon } has two goals, or is not there
task-two-orders = Track { $track } has two goals with an order
task-overfull = Track { $track } is to hold { $wagons } of wagons, and has room for { $room }
task-too-large = The task has more than { $tracks } tracks or { $kinds } kinds of wagon
task-not-found = No plan was found in the time allowed
task-no-one-wagon = the number { $number } must match exactly one wagon
task-not-an-end = node { $node } is not at an end of track { $track }
task-answer-differs = step { $number } of the answer is not what its plan gives on this yard
planner-no-goals = no wagon has a goal; give the wagons goals in the window, or name a file of tasks
