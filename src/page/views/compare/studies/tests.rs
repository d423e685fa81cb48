//! The studies must show the papers' numbers, and what their notes claim must be so.

use super::*;
use crate::math::max_or_zero;
use crate::page::block::Block;
use crate::testing::assert_within;

fn study(id: Study) -> Report {
    let mut shown = Report::default();
    report(id, &Cut::from_link(cut_of(id)).unwrap(), &mut shown).unwrap();
    shown
}

/// One column of a study's first table.
fn column(id: Study, index: usize) -> Vec<String> {
    let rows = study(id)
        .blocks
        .into_iter()
        .find_map(|block| if let Block::Table { rows, .. } = block { Some(rows) } else { None });
    rows.unwrap().iter().map(|row| row.cells[index].text.clone()).collect()
}

/// The values of each curve of one of a study's figures.
fn curves(id: Study, figure: usize) -> Vec<Vec<f64>> {
    let figure = study(id).figures.swap_remove(figure);
    figure.legend.iter().map(|key| figure.points(key).iter().map(|point| point.1).collect()).collect()
}

fn peaks(id: Study, figure: usize) -> Vec<f64> {
    curves(id, figure).into_iter().map(|curve| max_or_zero(curve.into_iter())).collect()
}

#[test]
fn every_study_shows_a_figure_or_a_table_of_its_own() {
    let first_block = |study_id: Study| format!("{:?}", study(study_id).blocks[1]);
    let shown: std::collections::BTreeSet<String> = Study::ALL.iter().copied().map(first_block).collect();
    assert_eq!(shown.len(), Study::ALL.len());
}

#[test]
fn kumanchiks_twelve_feed_ratios_and_both_limits_come_out() {
    assert_eq!(column(Study::KumanchikTable1, 4).len(), 12);
    assert_eq!(column(Study::KumanchikTable1, 4), column(Study::KumanchikTable1, 5));
    assert_eq!(column(Study::KumanchikFig3, 1), ["0.128375", "0.217234", "0.283909", "0.336508", "0.379460"]);
    assert_eq!(column(Study::KumanchikFig3, 2), ["0.127324", "0.212207", "0.272837", "0.318310", "0.353678"]);
}

#[test]
fn kumanchiks_closed_form_wins_at_every_feed_but_suffers_from_runout() {
    let plain = curves(Study::KumanchikFig4, 0);
    assert!((0..plain[0].len()).all(|at| plain[0][at] < plain[1][at].min(plain[2][at])), "{plain:?}");
    let with_runout = curves(Study::KumanchikFig4, 1);
    assert!(with_runout[2][0] > 100.0 * with_runout[0][0], "{with_runout:?}");
}

#[test]
fn lis_effects_of_teeth_and_radius_are_not_in_the_exact_chip() {
    let [two_published, two, four_published, four] = peaks(Study::LiFig7, 1)[..] else { panic!() };
    assert_within(four_published, 2.0 * two_published, 0.02);
    assert_within(four, two, 0.001);
    let [small_published, small, large_published, large] = peaks(Study::LiFig8, 0)[..] else { panic!() };
    assert_within(small_published, large_published, 0.01);
    assert_within(small, large, 0.01);
}

#[test]
fn in_a_slot_the_true_interval_does_not_move_with_the_rake() {
    let slot = Slot { radius: 25.0, teeth: 1, fz: 4.0 };
    let [plain, raked] = [0.0, 30.0].map(|rake| slot.chip(Model::Exact, rake).unwrap().span().unwrap());
    assert_within(raked.0, plain.0, 1e-7);
    assert_within(raked.1, plain.1, 1e-7);
}
