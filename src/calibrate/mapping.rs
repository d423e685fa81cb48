//! Which channel, with which sign, is the force on the tool along each axis.

use super::harmonics::Harmonics;
use super::waveform::{self, Waves};
use crate::collect::CollectVec;
use crate::cut::milling::Cut;
use crate::force::law::Law;
use crate::geometry::strips::strips;
use crate::numeric::best_of;

/// For x, y and z: the index of a channel, and 1 or −1.
pub type Mapping = [Option<(usize, f64)>; 3];

/// Radial over tangential force in the laws that stand in for the unknown one.
const USUAL_RATIOS: [f64; 3] = [0.2, 0.4, 0.7];

pub fn mapped(mapping: &Mapping, channels: &[Harmonics]) -> Waves {
    mapping.map(|source| source.and_then(|(channel, sign)| Some(channels.get(channel)?.scaled(sign))))
}

/// The channels of a dynamometer's own x, y and z: by name, or else in order.
fn own_axes(names: &[&str]) -> [Option<usize>; 3] {
    let named = ["x", "y", "z"].map(|axis| {
        names.iter().position(|name| {
            name.to_ascii_lowercase().replace(['_', ' '], "").trim_start_matches("force").trim_start_matches('f')
                == axis
        })
    });
    if named[0].is_some() && named[1].is_some() {
        named
    } else {
        [0, 1, 2].map(|index| (index < names.len()).then_some(index))
    }
}

/// The likeliest mapping for tests that share their channels. The dynamometer's z is taken to lie
/// along the spindle. The eight ways to lay its x and y are scored by how well a usual law then
/// explains the mean force and the sense in which the force turns.
pub fn propose(names: &[&str], tests: &[(&Cut, &[Harmonics])]) -> Mapping {
    let [first, second, upright] = own_axes(names);
    let (Some(first), Some(second)) = (first, second) else { return [first.map(|only| (only, 1.0)), None, None] };
    let models: Vec<[Waves; 3]> = tests
        .iter()
        .map(|(cut, channels)| {
            let (strips, like) = (strips(&cut.simplified()), mapped(&[Some((0, 1.0)); 3], channels));
            USUAL_RATIOS
                .map(|ratio| waveform::predicted(&strips, &Law::Linear([1.0, ratio, 0.2, 0.02, 0.02, 0.005]), &like))
        })
        .collect_vec();
    let score = |mapping: &Mapping| {
        let likeness = |(_, channels): &(&Cut, &[Harmonics]), model: &Waves| {
            let measured = mapped(mapping, channels);
            let model = std::array::from_fn(|axis| model[axis].clone().filter(|_| mapping[axis].is_some()));
            let size = |waves: &Waves| waveform::correlation(waves, waves).at(0.0).sqrt().max(f64::MIN_POSITIVE);
            waveform::correlation(&measured, &model).highest().1 / size(&measured) / size(&model)
        };
        let with_law =
            |law: usize| tests.iter().zip(&models).map(|(test, models)| likeness(test, &models[law])).sum::<f64>();
        (0..USUAL_RATIOS.len()).map(with_law).fold(f64::MIN, f64::max)
    };
    let best = |candidates: Vec<Mapping>| {
        best_of(candidates.into_iter().map(|mapping| (mapping, score(&mapping))))
            .map_or([None; 3], |(mapping, _)| mapping)
    };
    let signs = [(1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)];
    let laid = [(first, second), (second, first)]
        .into_iter()
        .flat_map(|(x, y)| signs.map(|(a, b)| [Some((x, a)), Some((y, b)), None]));
    let [x, y, _] = best(laid.collect_vec());
    // A right-hand helix pulls the tool down; a corner or a ball pushes it up.
    let expected: f64 = tests
        .iter()
        .zip(&models)
        .map(|((cut, _), models)| {
            models[1][2].as_ref().map_or(0.0, Harmonics::mean)
                * if cut.cutter.twist < 0.0 && !cut.cutter.has_profile() { -1.0 } else { 1.0 }
        })
        .sum();
    let measured = |channel: usize| {
        tests.iter().filter_map(|(_, channels)| channels.get(channel)).map(Harmonics::mean).sum::<f64>()
    };
    [x, y, upright.map(|channel| (channel, (measured(channel) * expected).signum()))]
}
