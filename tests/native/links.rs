use crate::support::*;
use chiplens::{Value, Values};
use proptest::prelude::*;

#[test]
fn a_link_restores_every_value_to_the_last_bit() {
    for_all(
        1000,
        (1e-3..2500.0, 1e-9..500.0, 1.0..2e6, prop::collection::vec(-100.0..100.0, 1..9), "\\PC{1,30}"),
        |(diameter, fz, rpm, runout, name)| {
            let numbers = [
                ("diameter", diameter),
                ("fz", fz),
                ("rpm", f64::round(rpm) / 1000.0),
                ("feed", f64::round(rpm) / 1000.0),
            ];
            let mut values =
                numbers.into_iter().fold(Values::default(), |values, (key, number)| values.with(key, number).unwrap());
            values.set("runout", runout.as_slice()).unwrap();
            values.set("materialName", format!("{name}&x=+%#?").as_str()).unwrap();
            assert_eq!(Values::from_link(&values.to_link()).unwrap(), values);
        },
    );
}

/// Links of version 1 are stored in bookmarks and documents: this one must never change its meaning.
#[test]
fn the_documented_link_reads_and_writes_as_it_stands() {
    let link = "v=1&diameter=12&teeth=4&rpm=8000&fz=0.05&ap=10&ae=3&pitch=85;95;85;95";
    let values = Values::from_link(link).unwrap();
    assert_eq!(values.get("pitch"), Some(&Value::from([85.0, 95.0, 85.0, 95.0].as_slice())));
    assert_eq!(values.to_link(), link);
}

#[test]
fn links_survive_office_software() {
    let plain = Values::from_link("diameter=12.7&rpm=8000&pitch=170;190").unwrap();
    for link in [
        "http://shop/chiplens/index.html#v=1&diameter=12.7&rpm=8000&pitch=170;190",
        "http://shop/index.html?diameter=12.7&rpm=8000&pitch=170%3B190#",
        "file:///E:/chiplens.html?from=mail#diameter=1%2F2%22&rpm=8E+03&pitch=170,+190&",
        " #Diameter=1/2+in&amp;RPM=8+000&amp;pitch=170;190\n",
        "?diameter=12,7&rpm=8000&pitch=170;190&tir=",
    ] {
        assert_eq!(Values::from_link(link).unwrap(), plain, "{link}");
    }
    assert_eq!(Values::from_link("http://shop/index.html").unwrap(), Values::default());
}

#[test]
fn a_bare_number_is_metric_whatever_the_units() {
    assert_eq!(Values::from_link("units=inch&diameter=12").unwrap().get("diameter"), Some(&12.into()));
}

#[test]
fn damage_is_named() {
    for (link, field, words) in [
        ("v=2&diameter=12", "v", "newer"),
        ("diameter=12&tee", "tee", "cut short"),
        ("diamter=12", "diamter", "Did you mean diameter?"),
        ("fz=fast", "fz", "not a number"),
        ("fz=1&fz=2", "link", "twice"),
        (&"ap=1&".repeat(50_000), "link", "longer than the limit"),
    ] {
        let error = Values::from_link(link).unwrap_err();
        assert!(error.field == field && error.message.contains(words), "{error:?}");
    }
}
