## The track board, the search and the chosen wagons

