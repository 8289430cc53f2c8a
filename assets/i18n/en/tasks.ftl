## The task in the window

task-title = Task
task-none = Drag wagons to the track where they must go, and the plan follows.
task-ready = Ready task
task-deliver = Deliver by destination
task-deliver-explained = Each wagon goes to the track whose number, purpose or cargo front its destination names
task-collect = Collect from the fronts
task-sort = Sort a track by destination
task-numbers = Wagon numbers or their last digits, from left to right
task-form-train = Form a train in this order
task-nothing-new = That gives no wagon a new goal
task-sweep = Sweep along the wagons to take more, then on to a track. Shift takes the whole group.
task-to-a-track = Point at a track
task-goal = To track { $track }: { $wagons }
task-in-order = in order
task-in-order-explained = Buffer to buffer, from the left of the drawing. Drag the numbers to change the order.
task-remove-goal = Remove this goal
task-aim-time = Fastest
task-aim-fuel = Least fuel
task-aim-trips = Fewest trips
task-seconds = {" s search"}
task-time-allowed = Time allowed for the search
task-others-stay = Others stay
task-others-stay-explained = Wagons with no goal end on their own tracks. Otherwise they may end on any.
task-training = Training
task-training-explained = Clears the steps and hides the planner's answer: solve the task yourself, then compare
task-plan = Make the plan
task-plan-the-rest = Plan the rest
task-keeps = Steps kept as they are: { $count }. Click a step to plan from after it.
task-stop = Stop
task-check = Compare with the planner
task-variants = Variants…
task-searching = Looking for a first plan…
task-found = The best plan found. Visits to tracks: { $count }
task-is-done = The plan does the task
task-is-not-done = The plan does not do the task yet
hint-errand = Choose the track. Esc cancels
help-drag-wagons = Drag wagons
help-drag-wagons-does = Sweep along them, then on to a track: the planner makes the steps

## Variants

variant-title = Variants
variant-own = Your plan
variant-fastest = Fastest
variant-thriftiest = Thriftiest
variant-fewest-trips = Fewest trips
variant-with = With { $name }
variant-proved = { $name } (proved)
variant-trips = trips
variant-take = Take
variant-none = no result
variant-as-good = Your plan is as fast as the planner's.
variant-slower = Your plan takes { $time } ({ $percent } %) longer than the fastest.
variant-add-locomotive = Another locomotive
variant-no-reserve = Variants keep none of your steps. No time reserve.

## The suggested step

suggestion-step = Next? { $step }
suggestion-accept = Add the suggested step
suggestion-next = Suggest another step
step-inspect = Inspect the wagons

## The reach view

reach-title = Reach
reach-none = no way
hint-reach = The minutes that this train needs to get to each track. R turns it off

## Remarks on a task

task-unknown-destinations = No track is named by these destinations, so their wagons have no goal: { $names }. Drag them, or give a track that purpose in the layout.
task-still-coupled = The plan does not do the task yet: the locomotive must end with no wagons
task-refused = The task cannot be planned. { $reason }
variant-own-before = Your plan before
task-estimator = Learned estimates
task-estimator-explained = A model trained on traction runs weighs the trips while searching, which is quicker on a large yard. The plan's own figures are always calculated.
task-out-of-reach = Wagon { $wagon } cannot be reached: another locomotive holds it or bars its track, or it stands where no train can take it
task-no-place = Track { $track } has no useful length that a train can come to
task-impossible = No order of trips does it, and all have been tried: there is too little room to park, to reverse or to run round
task-unsolved = The planner found no way to do it, but has not shown that there is none. Try the first steps by hand
task-no-cover = Wagon { $wagon } needs cover from the locomotive, and the yard has too few wagons that can be cover
task-both-ends = The locomotive has wagons at both ends. Leave those at one end first
task-front-full = The front “{ $front }” takes only { $capacity }
task-held-on = { $cause }; they wait on track { $track }
task-short-of-front = They are on the track of “{ $front }”, but other wagons keep them from the front itself
task-left-out = Not delivered ({ $count }): { $names }. { $cause }.
task-removal = Finished wagons are first taken to track { $track }: { $names }.
task-part = The plan does a part of the task. Visits to tracks: { $count }
task-proved = No other order of trips is better. Visits to tracks: { $count }
task-rest-proved = After step { $count }, no other order of trips is better
task-kicks = Kicks
task-kicks-explained = Cuts are kicked where the rules allow it and it saves time. A worker on the track secures them.
task-by-destination = by destination
task-by-destination-explained = A block for each destination, in any order within it. Drag a number to move its block.
task-form-by-destination = Form a train by destination
task-blocks-hint = Tick the blocks from left to right
task-nothing-finished = No wagon at a front is ready to leave. Report its unloading or loading first
