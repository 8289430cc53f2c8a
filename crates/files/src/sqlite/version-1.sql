-- Format version 1. It is released, so it never changes: each later version is a migration from it.
-- Rows are keyed by their place in the file, not by their ids, so that a faulty layout can be saved as it is.

CREATE TABLE yard (
    name TEXT NOT NULL,
    credit TEXT,
    speed_limit_kmh REAL NOT NULL,
    switch_margin_m REAL NOT NULL,
    safety_gap_m REAL NOT NULL,
    default_drive TEXT,
    switchman_ahead INTEGER NOT NULL,
    scale_x_m REAL,
    scale_y_m REAL
) STRICT;

CREATE TABLE driving (
    notch_step_s REAL,
    service_brake_share REAL,
    brake_delay_s REAL,
    rotating_mass_factor REAL,
    max_deceleration_ms2 REAL
) STRICT;

CREATE TABLE scan (
    file_name TEXT NOT NULL,
    page INTEGER NOT NULL,
    x REAL NOT NULL,
    y REAL NOT NULL,
    units_per_pixel REAL NOT NULL,
    turn_deg REAL NOT NULL,
    opacity REAL NOT NULL,
    hidden INTEGER NOT NULL,
    data BLOB NOT NULL
) STRICT;

CREATE TABLE nodes (
    node INTEGER PRIMARY KEY,
    id TEXT NOT NULL,
    kind TEXT NOT NULL,
    x REAL NOT NULL,
    y REAL NOT NULL,
    fouling_m REAL,
    mark TEXT,
    radius_m REAL,
    drive TEXT,
    normal_position TEXT,
    slip_side_unknown INTEGER NOT NULL,
    locked INTEGER NOT NULL,
    provisional INTEGER NOT NULL
) STRICT;

CREATE TABLE node_sides (
    node INTEGER NOT NULL REFERENCES nodes,
    side TEXT NOT NULL CHECK (side IN ('a', 'b')),
    ordinal INTEGER NOT NULL,
    edge_id TEXT NOT NULL,
    PRIMARY KEY (node, side, ordinal)
) STRICT, WITHOUT ROWID;

CREATE TABLE edges (
    edge INTEGER PRIMARY KEY,
    id TEXT NOT NULL,
    from_node_id TEXT NOT NULL,
    to_node_id TEXT NOT NULL,
    length_m REAL NOT NULL,
    from_scale INTEGER NOT NULL,
    track TEXT,
    gradient_permille REAL,
    radius_m REAL,
    speed_limit_kmh REAL
) STRICT;

CREATE TABLE edge_points (
    edge INTEGER NOT NULL REFERENCES edges,
    ordinal INTEGER NOT NULL,
    x REAL NOT NULL,
    y REAL NOT NULL,
    PRIMARY KEY (edge, ordinal)
) STRICT, WITHOUT ROWID;

CREATE TABLE tracks (
    track INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    purpose TEXT,
    district TEXT,
    useful_length_m REAL,
    provisional INTEGER NOT NULL
) STRICT;

CREATE TABLE markers (
    marker INTEGER PRIMARY KEY,
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    edge_id TEXT NOT NULL,
    at_m REAL NOT NULL,
    backward INTEGER NOT NULL,
    capacity_wagons INTEGER
) STRICT;

CREATE TABLE wagon_types (
    wagon_type INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    axles INTEGER NOT NULL,
    length_m REAL NOT NULL,
    tare_t REAL NOT NULL,
    capacity_t REAL NOT NULL
) STRICT;

CREATE TABLE own_locomotives (locomotive INTEGER PRIMARY KEY REFERENCES locomotives) STRICT;

CREATE TABLE closed_edges (edge_id TEXT NOT NULL) STRICT;

CREATE TABLE closed_nodes (node_id TEXT NOT NULL) STRICT;

CREATE TABLE switch_positions (node_id TEXT PRIMARY KEY, position TEXT NOT NULL) STRICT;

CREATE TABLE speed_limits (edge_id TEXT PRIMARY KEY, limit_kmh REAL NOT NULL) STRICT;

CREATE TABLE weather (oily_rails INTEGER NOT NULL, wind TEXT) STRICT;

CREATE TABLE conflicts (coefficient REAL) STRICT;

-- Only the norms that the site has changed.
CREATE TABLE norms (
    norm INTEGER PRIMARY KEY,
    work TEXT NOT NULL,
    code TEXT,
    name TEXT NOT NULL,
    fixed_min REAL,
    each_min REAL,
    performer TEXT,
    source TEXT NOT NULL
) STRICT;

CREATE TABLE norm_successors (
    norm INTEGER NOT NULL REFERENCES norms,
    ordinal INTEGER NOT NULL,
    work TEXT NOT NULL,
    PRIMARY KEY (norm, ordinal)
) STRICT, WITHOUT ROWID;

-- A group of vehicles on a stretch: standing wagons, or the plan's train.
CREATE TABLE groups (
    grp INTEGER PRIMARY KEY,
    standing INTEGER NOT NULL,
    locomotive INTEGER REFERENCES locomotives
) STRICT;

CREATE TABLE group_pieces (
    grp INTEGER NOT NULL REFERENCES groups,
    ordinal INTEGER NOT NULL,
    edge_id TEXT NOT NULL,
    from_m REAL NOT NULL,
    to_m REAL NOT NULL,
    PRIMARY KEY (grp, ordinal)
) STRICT, WITHOUT ROWID;

CREATE TABLE wagons (
    grp INTEGER NOT NULL REFERENCES groups,
    ordinal INTEGER NOT NULL,
    type TEXT,
    count INTEGER,
    number TEXT,
    destination TEXT,
    cargo TEXT,
    dangerous INTEGER NOT NULL,
    no_kick INTEGER NOT NULL,
    goal_track TEXT,
    goal_place INTEGER,
    length_m REAL,
    axles INTEGER,
    tare_t REAL,
    load_t REAL,
    resistance_a REAL,
    resistance_b REAL,
    resistance_c REAL,
    PRIMARY KEY (grp, ordinal)
) STRICT, WITHOUT ROWID;

-- A row with only a name stands for the yard's own locomotive of that name, or else the catalogue's.
CREATE TABLE locomotives (
    locomotive INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    mass_t REAL,
    length_m REAL,
    axles INTEGER,
    max_speed_kmh REAL,
    shoe_force_tf_per_axle REAL,
    idle_fuel_kg_h REAL,
    min_radius_m REAL,
    modelled INTEGER,
    resistance_a REAL,
    resistance_b REAL,
    resistance_c REAL
) STRICT;

CREATE TABLE notches (
    notch INTEGER PRIMARY KEY,
    locomotive INTEGER NOT NULL REFERENCES locomotives,
    fuel_kg_h REAL NOT NULL
) STRICT;

CREATE TABLE notch_efforts (
    notch INTEGER NOT NULL REFERENCES notches,
    ordinal INTEGER NOT NULL,
    speed_kmh REAL NOT NULL,
    effort_kn REAL NOT NULL,
    PRIMARY KEY (notch, ordinal)
) STRICT, WITHOUT ROWID;

CREATE TABLE plan (
    title TEXT NOT NULL,
    objective TEXT,
    reserve_s REAL NOT NULL,
    saved_time_s REAL,
    saved_fuel_kg REAL,
    grp INTEGER REFERENCES groups,
    air_brakes INTEGER
) STRICT;

CREATE TABLE steps (
    step INTEGER PRIMARY KEY,
    action TEXT NOT NULL,
    track TEXT,
    along_m REAL,
    rightward INTEGER,
    lead TEXT,
    count INTEGER,
    time_s REAL
) STRICT;

CREATE TABLE step_edges (
    step INTEGER NOT NULL REFERENCES steps,
    ordinal INTEGER NOT NULL,
    edge_id TEXT NOT NULL,
    PRIMARY KEY (step, ordinal)
) STRICT, WITHOUT ROWID;

CREATE TABLE facts (
    fact INTEGER PRIMARY KEY,
    map_row INTEGER NOT NULL,
    work TEXT NOT NULL,
    time_s REAL NOT NULL,
    cause TEXT NOT NULL
) STRICT;

-- The dispatcher's tasks, each as its task file has it.
CREATE TABLE tasks (
    kind TEXT PRIMARY KEY,
    json TEXT NOT NULL
) STRICT;
