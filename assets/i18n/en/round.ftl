## Clock times

clock-hint = hh:mm
clock-tip = Hours and minutes, such as 7:30 or 0730. “+1” after a time means the next day.
clock-unreadable = “{ $text }” is not a time that can be used here. Type it as 7:30 or 0730.

## The order of service

round-title = Order of service
round-start = Start at
round-weight = An hour late counts as
round-weight-unit = wagon-hours
round-weight-tip = The higher it is, the more deadlines matter. The default of 50 is an assumption, not a norm.
round-empty = List the jobs that one locomotive is to do at several stations or districts, and the travel times between them. The order with the least wagon-hours and lateness will appear below.
round-add = Add a job
round-add-plan = Add the present plan
round-add-file = Add a saved plan…
round-new-job = District { $number }
round-no-plan = “{ $name }” has no plan whose every step is possible
round-failed = An internal error stopped the calculation. The jobs are unharmed.
round-job = Job
round-work = Work, min
round-wagons = Wagons
round-deadline = Deadline
round-begins = Begins
round-ends = Ends
round-earlier = Earlier in your order
round-later = Later in your order
round-remove = Remove the job
round-travel = Travel times, min
round-both-ways = Copy to the way back
round-locomotive = Locomotive
round-travel-cell = { $from } → { $to }, min
round-order = Order
round-wagon-hours = Wagon-hours
round-late = Late, min
round-cost = Cost
round-excess = Over best
round-best = best
round-own = Your order, as listed
round-orders-tip = The cost is the wagon-hours plus the weighted lateness. Up to 4 jobs, every order is listed; for more, the best that begins with each job.
round-proved = Proved best: no other order costs less.
round-not-proved = The best order found. With more than 12 jobs it is not proved.
round-adopt = Make it my order
round-drag-hint = Drag a bar to reorder
round-bar = { $name }: { $what } { $from }–{ $to }, { $minutes } min
round-bar-travel = travel
round-bar-work = work
round-bar-late = late
round-legend-work = work and the time it ends
round-legend-deadline = deadline

## Fields of a task, as errors name them

figure-jobs = number of jobs
figure-work_min = time of work
figure-deadline_min = deadline
figure-start_min = start
figure-travel_min = travel time
figure-travel_min_size = number of rows and of columns of travel times, one more than of jobs
figure-lateness_weight = weight of lateness
clock-date = Date
clock-not-a-date = “{ $text }” is not a date. Type it as 24.12 or 24.12.2026.
clock-now = now { $time }
clock-past-tip = Leave it empty for the present time, or type 8:52, 0852 or 23.12 22:40.
