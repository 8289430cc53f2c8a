use polureis_yard::{StandingGroup, Yard};
use serde_json::json;

use crate::support::{consist, document, english, open_bytes, stored, yard_json};

fn faults(document: &polureis_files::Document) -> Vec<String> {
    let yard = Yard::new(document.layout.clone());
    document.faults(&yard).iter().map(|fault| english().fault(&yard, fault).replace('\u{a0}', " ")).collect()
}

#[test]
fn every_fault_is_listed_with_its_object_and_errors_come_first() {
    let mut file = yard_json(
        "1 turnout s / t1 t1; 2 joint t2 / ghost; 2 joint t2 / t2; s S 1 -5; t1 1 A 300 radius_m=0; t2 1 2 90; far X Y 20",
    );
    file["edges"].as_array_mut().unwrap().push(json!({"id": "s", "from": "nowhere", "to": "A", "length_m": 9}));
    let expected = [
        "Switch 1: section t1 is listed more than once",
        "Switch 1: section t2 ends here, but is on neither side",
        "Joint 2: there is no section ghost",
        "Joint 2: this id is used more than once",
        "Buffer stop A: section s ends here, but is on neither side",
        "Section s: length (length_m) is −5, and must be from 0.05 to 1000000",
        "Section t1: radius (radius_m) is 0, and must be from 1 to 1000000000",
        "Section s: there is no node nowhere",
        "Section s: this id is used more than once",
        "Track far: it is in a part of 20 m that is not connected with the rest",
    ];
    assert_eq!(faults(&open_bytes("yard.json", file.to_string()).unwrap().document), expected);
}

#[test]
fn what_stands_on_the_yard_is_checked_too() {
    let mut document = document("1 turnout s / t1 t2; s S 1 100; t1 1 A 300; t2 1 B 190");
    let group = |at| StandingGroup::new(stored(at), consist(2, false).wagons);
    document.situation.standing =
        ["t1 50 78", "t1 70 98", "t2 180 208", "t1 10 0, t2 0 18", "s 0 20"].map(group).to_vec();
    document.situation.closed_nodes.insert("9".to_owned());
    let expected = [
        "Wagon group 2: it stands where group 1 does",
        "Wagon group 3: 208 m is off section t2, which is 190 m long",
        "Wagon group 4: no vehicle can pass from the piece on section t1 to the piece on section t2",
        "Wagon group 5: the vehicles (27.8 m) are longer than the stretch that they stand on (20 m)",
        "Yard: there is no node 9",
    ];
    assert_eq!(faults(&document), expected);
}

#[test]
fn fouling_zones_reach_through_joints_and_further_switches() {
    let yard = Yard::new(
        document(
            "1 turnout s / a t2; J joint a / b; 3 turnout b / t3 t4 fouling_m=5
            s S 1 100; a 1 J 10; b J 3 10; t3 3 A 100; t4 3 B 100; t2 1 C 100",
        )
        .layout,
    );
    let useful_m = |track| yard.track(yard.find_track(track).unwrap()).useful_length_m();
    assert_eq!(["s", "a", "b", "t2", "t3", "t4"].map(useful_m), [100.0, 0.0, 0.0, 63.0, 83.0, 83.0]);
    let closed = yard.fouled_by(&yard.locate(&stored("t4 10 30")).unwrap());
    assert_eq!(
        yard.stored(&polureis_yard::Stretch(closed.into_iter().map(|zone| zone.1).collect())),
        stored("t2 0 37")
    );
}

#[test]
fn a_track_through_a_switch_has_a_useful_part_on_each_side() {
    let yard =
        Yard::new(document("1 turnout w / e spur; w W 1 120 track=\"I\"; e 1 E 200 track=\"I\"; spur 1 S 50").layout);
    let track = yard.track(yard.find_track("I").unwrap());
    assert_eq!(track.useful.iter().map(|part| part.length_m()).collect::<Vec<_>>(), [120.0, 163.0]);
    assert_eq!((track.full_length_m, track.useful_length_m()), (320.0, 163.0));
}

#[test]
fn vehicles_are_parked_in_the_nearest_free_part_of_the_useful_length() {
    let yard = Yard::new(document("1 turnout s / t1 t2; s S 1 100; t1 1 A 300; t2 1 B 190").layout);
    let taken = [yard.locate(&stored("t1 200 150")).unwrap()];
    let park = |track: &str, at_m, length_m| {
        let place = (yard.find_edge(track).unwrap(), at_m);
        let parked = yard.parking_place(yard.find_track(track).unwrap(), place, length_m, &taken);
        parked.map(|stretch| yard.stored(&stretch)).map_err(|no_room| no_room.free_m)
    };
    assert_eq!(park("t1", 5.0, 60.0), Ok(stored("t1 37 97")));
    assert_eq!(park("t1", 190.0, 60.0), Ok(stored("t1 200 260")));
    assert_eq!(park("t1", 250.0, 120.0), Err(113.0));
    assert_eq!(park("s", 99.0, 60.0), Ok(stored("s 35 95")));
}
