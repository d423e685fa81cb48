use crate::support::*;
use chiplens::{Cut, Error, Values, thickness};

const GOOD: &str = "diameter=10&teeth=2&rpm=6000&fz=0.1&ap=2&ae=5";

fn refusal(changes: &str) -> Error {
    let mut changes = changes.split('&').map(|change| change.split_once('=').unwrap());
    let values = changes.try_fold(Values::from_link(GOOD).unwrap(), |values, (key, text)| values.with(key, text));
    values.and_then(|values| Cut::new(&values)).unwrap_err()
}

#[test]
fn each_mistake_is_refused_at_its_field_with_its_mend() {
    for (changes, field, words) in [
        ("teeth=0", "teeth", "whole number from 1"),
        ("teeth=2.5", "teeth", "whole number"),
        ("teeth=1e9", "teeth", "to 500"),
        ("diameter=", "diameter", "required"),
        ("rpm=", "rpm", "rpm or vc"),
        ("vc=50", "vc", "only one"),
        ("ap=-1", "ap", "above zero"),
        ("ae=10.01", "ae", "at most 10 mm"),
        ("fz=NaN", "fz", "not a number"),
        ("fz=1e999", "fz", "not a number"),
        ("fz=3 rpm", "fz", "Use mm"),
        ("pitch=170;170", "pitch", "sum to 340°"),
        ("pitch=120;120;120", "pitch", "each of the 2 teeth"),
        ("runout=0;-5", "runout", "as large as the radius"),
        ("helix=90", "helix", "at most 80°"),
        ("corner=5.1", "corner", "half the diameter"),
        ("kappa=135&ap=6", "kappa", "edges cross"),
        ("axialRunout=-3;-2", "axialRunout", "above the stock"),
        ("direction=sideways", "direction", "down, up or face"),
        ("direction=face&offset=8", "offset", "misses the stock"),
        ("arc=4&arcSide=outside", "arc", "at least 5 mm"),
        ("material=cheese", "material", "not in the catalogue"),
        ("kc11=1500", "mc", "needs this too"),
        ("kc11=1500&ktc=800", "kc11", "one law only"),
        ("model=best", "model", "exact, circular"),
    ] {
        let error = refusal(changes);
        assert!(error.field == field && error.message.contains(words), "{changes}: {error:?}");
    }
    assert_eq!(Values::default().with("ap", f64::NAN).unwrap_err().field, "ap");
}

#[test]
fn past_the_limit_the_message_names_a_feed_that_works() {
    // ε = 0.217234 on a radius of 5 is 3.41230 mm per tooth.
    assert!(refusal("fz=3.413").message.contains("3.412 mm per tooth"));
    assert_eq!(refusal("fz=&feed=50000").field, "feed");
    assert!(run("diameter=10&teeth=2&fz=3.412&ae=10").warnings.iter().any(|warning| warning.code == "near-limit"));
}

#[test]
fn thickness_checks_its_arguments() {
    let field = |tooth, angle, height| thickness(&cut(GOOD), tooth, &[angle], height).unwrap_err().field;
    assert_eq!(
        [field(2, 0.0, 0.0), field(0, f64::NAN, 0.0), field(0, 0.0, f64::INFINITY)],
        ["tooth", "angles", "height"]
    );
}

#[test]
fn runout_and_a_blunt_edge_are_put_in_plain_words() {
    let messages = |link| run(link).warnings.into_iter().map(|warning| warning.message).collect::<Vec<_>>().join(" ");
    assert!(messages("diameter=1&teeth=2&fz=0.01&ae=1&tir=0.02").contains("Tooth 2 never cuts"));
    let uneven = messages("diameter=10&teeth=2&fz=0.02&ae=10&runout=0.017;0&edgeRadius=0.02");
    assert!(uneven.contains("Tooth 1 takes 9") && uneven.contains("Tooth 2 only rubs"), "{uneven}");
    assert_eq!(messages(GOOD), "");
}
