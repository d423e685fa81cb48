//! Which channel, with which sign, is the force on the tool along each axis.

use super::harmonics::Harmonics;
use super::waveform::{self, Waves};
use crate::force::law::Law;
use crate::math::best_of;
use crate::operations::milling::Cut;

/// Where the force along one axis is recorded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SignedChannel {
    pub channel: usize,
    /// True if the channel has the opposite sign.
    pub is_reversed: bool,
}

impl SignedChannel {
    fn plain(channel: usize) -> Self {
        Self { channel, is_reversed: false }
    }
}

/// For x, y and z.
pub(crate) type Mapping = [Option<SignedChannel>; 3];

/// Radial over tangential force in the laws that stand in for the unknown one.
const USUAL_RATIOS: [f64; 3] = [0.2, 0.4, 0.7];

fn usual_law(krc: f64) -> Law {
    Law::Linear { ktc: 1.0, krc, kac: 0.2, kte: 0.02, kre: 0.02, kae: 0.005 }
}

pub(crate) fn mapped(mapping: &Mapping, channels: &[Harmonics]) -> Waves {
    let signed =
        |source: SignedChannel| Some(channels.get(source.channel)?.scaled(if source.is_reversed { -1.0 } else { 1.0 }));
    mapping.map(|source| source.and_then(signed))
}

/// The channels of a dynamometer's own x, y and z: by name, or else in order.
fn own_axes(names: &[&str]) -> [Option<usize>; 3] {
    let named = ["x", "y", "z"].map(|axis| {
        names.iter().position(|name| {
            name.to_lowercase().replace(['_', ' '], "").trim_start_matches("force").trim_start_matches('f') == axis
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
pub(crate) fn propose(names: &[&str], tests: &[(&Cut, &[Harmonics])]) -> Mapping {
    let [first, second, upright] = own_axes(names);
    let (Some(first), Some(second)) = (first, second) else { return [first.map(SignedChannel::plain), None, None] };
    let models: Vec<[Waves; 3]> = tests
        .iter()
        .map(|(cut, channels)| {
            let (strips, like) = (cut.strips(), mapped(&[Some(SignedChannel::plain(0)); 3], channels));
            USUAL_RATIOS.map(|ratio| waveform::predicted(&strips, &usual_law(ratio), &like))
        })
        .collect();
    let score = |mapping: &Mapping| {
        let likeness = |(_, channels): &(&Cut, &[Harmonics]), model: &Waves| {
            let measured = mapped(mapping, channels);
            let model = std::array::from_fn(|axis| model[axis].clone().filter(|_| mapping[axis].is_some()));
            let size = |waves: &Waves| waveform::correlation(waves, waves).at(0.0).sqrt().max(f64::MIN_POSITIVE);
            waveform::correlation(&measured, &model).peak().value / size(&measured) / size(&model)
        };
        let with_law =
            |law: usize| tests.iter().zip(&models).map(|(test, models)| likeness(test, &models[law])).sum::<f64>();
        (0..USUAL_RATIOS.len()).map(with_law).fold(f64::MIN, f64::max)
    };
    let best = |candidates: Vec<Mapping>| {
        best_of(candidates.into_iter().map(|mapping| (mapping, score(&mapping))))
            .map_or([None; 3], |(mapping, _)| mapping)
    };
    let signs = [(false, false), (false, true), (true, false), (true, true)];
    let source = |channel, is_reversed| Some(SignedChannel { channel, is_reversed });
    let laid = [(first, second), (second, first)]
        .into_iter()
        .flat_map(|(x, y)| signs.map(|(a, b)| [source(x, a), source(y, b), None]));
    let [x, y, _] = best(laid.collect());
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
    [x, y, upright.and_then(|channel| source(channel, (measured(channel) * expected).is_sign_negative()))]
}
