//! Any run of edits keeps the layout sound, can be stored, and can be undone.

use polureis_editor::{
    Anchor, Axes, Column, EditError, Editor, Fragment, GradientElement, Hand, Register, Selection, edit,
};
use polureis_files::{Document, MapOptions, Sample};
use polureis_yard::{MarkerKind, NodeKind, Point, Yard};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::work::{History, Origin};

/// An edit's kind, and the raw picks from which its objects and figures are taken.
type RandomEdit = (u8, [u16; 4]);

fn make(editor: &mut Editor, (kind, picks): RandomEdit) -> Result<(), EditError> {
    let layout = editor.layout().clone();
    let pick = |which: usize, count: usize| usize::from(picks[which]) % count.max(1);
    let point = |x: usize, y: usize| Point { x: pick(x, 36) as f64 * 50.0, y: pick(y, 21) as f64 * 25.0 - 250.0 };
    let node = layout.nodes.get(pick(0, layout.nodes.len())).map(|node| node.id.clone()).unwrap_or_default();
    let edge = layout.edges.get(pick(1, layout.edges.len())).map(|edge| edge.id.clone()).unwrap_or_default();
    let (metres, edges) = (pick(2, 400) as f64 + 0.5, Selection::of_edges([edge.clone()]));
    let anchor = |at: Point| [Anchor::Free(at), Anchor::OnTrack(at), Anchor::Node(node.clone())][pick(3, 3)].clone();
    let kinds =
        [NodeKind::Boundary, NodeKind::ThreeWay, NodeKind::Crossing, NodeKind::SingleSlip, NodeKind::DoubleSlip];
    match kind {
        0..=2 => editor.draw(&anchor(point(0, 1)), &[], &Anchor::Free(point(2, 3))).map(drop),
        3 | 4 => editor.draw(&anchor(point(0, 1)), &[point(1, 2), point(3, 0)], &anchor(point(2, 3))).map(drop),
        5 => editor.split(&edge, metres).map(drop),
        6 => editor.join(&node),
        7 => editor.delete(&edges),
        8 => editor.delete(&Selection::of_nodes([node])),
        9 => editor.shift(&Selection::of_nodes([node]), point(2, 3)),
        10 => editor.set_bends(&edge, vec![point(2, 3)]),
        11 => Fragment::copy(&layout, &edges).map_or(Ok(()), |fragment| editor.paste(&fragment, point(2, 3)).map(drop)),
        12 => editor.connect(&node, &Anchor::OnTrack(point(2, 3))),
        13 => editor.rename_node(&node, &pick(2, 25).to_string()),
        14 => editor.name_track(&[edge], &pick(2, 25).to_string()),
        15 => editor.set_length(&edge, Some(metres).filter(|_| pick(3, 2) == 0)),
        16 => editor.set_kind(&node, kinds[pick(2, kinds.len())]).map(drop),
        17 => editor.set_hand(&node, [Hand::Left, Hand::Right, Hand::Symmetric][pick(2, 3)]),
        18 => editor.add_marker(MarkerKind::Signal, &edge, metres).map(drop),
        19 => editor
            .set_profile(
                &edge,
                &[1.5, -2.0].map(|up| GradientElement { length_m: metres, gradient_permille: Some(up) }),
            )
            .map(drop),
        20 => editor.calibrate([point(0, 1), point(2, 3)], metres * 5.0, Axes::Both),
        21 => editor.turn_sheet(metres / 100.0),
        22 => editor.adopt(&[vec![point(0, 1), point(2, 3)], vec![point(2, 3), point(1, 0)]], 30.0).map(drop),
        _ => editor.set_cell(Register::Tracks, &pick(0, 20).to_string(), Column::UsefulLength, &metres.to_string()),
    }
}

proptest! {
    #![proptest_config(Config { cases: 48, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() })]

    #[test]
    fn edits_keep_the_layout_sound_and_each_state_is_stored_and_undone(
        from_sample: bool,
        steps in prop::collection::vec((0..24_u8, any::<[u16; 4]>()), 1..30),
    ) {
        let mut first = if from_sample { Sample::Plant.document().unwrap() } else { Document::default() };
        first.identify();
        let (folder, mut history) = (tempfile::tempdir().unwrap(), History::new(first.clone(), Origin::Nowhere, polureis_yard::Moment::now()));
        for (index, &step) in steps.iter().enumerate() {
            let Ok((edited, ())) = edit(history.document(), |editor| make(editor, step)) else { continue };
            history.edit(|document| *document = edited);
            let (document, path) = (history.document(), folder.path().join(["a.yard", "a.json"][index % 2]));
            prop_assert_eq!(Yard::new(document.layout.clone()).faults().iter().find(|fault| fault.is_error()).cloned(), None);
            prop_assert_eq!(document.situation.standing.len(), first.situation.standing.len());
            polureis_files::save(document, &path).unwrap();
            prop_assert!(polureis_files::open(&path, &MapOptions::default()).unwrap().document == **document);
        }
        let last = history.document().clone();
        while history.can_undo() {
            history.undo();
        }
        prop_assert!(**history.document() == first);
        while history.can_redo() {
            history.redo();
        }
        prop_assert!(*history.document() == last);
    }
}
