//! What every reader shares: archives, and the naming of formats that are not its own.

use super::archive::zipped;
use super::batch::Batch;
use super::forces::read_forces;
use super::tools::read_tools;

const BIT: &[u8] = br#"{"name":"6 mm","shape":"endmill.fcstd","parameter":{"Diameter":"6 mm","Flutes":"3"}}"#;
const FUSION: &[u8] = include_bytes!("../../tests/data/fusion-library.tools");

#[test]
fn an_odd_entry_is_skipped_and_does_not_sink_its_archive() {
    for (name, content, reason) in [
        ("package.json", &br#"{"name":"x"}"#[..], "not a Fusion library"),
        ("cut short.fctb", &BIT[..40], "ends too early"),
        ("secret.json", BIT, "encrypted"),
        ("notes.pdf", b"%PDF-1.7", "no tool library"),
        ("inner.zip", b"PK\x03\x04", "damaged"),
    ] {
        let library =
            read_tools(&zipped(&[(name, content), ("Bit/6.fctb", BIT), ("__MACOSX/._6.fctb", b"\0")])).unwrap();
        assert_eq!((library.tools.len(), library.skipped.len(), &*library.skipped[0].name), (1, 1, name));
        assert!(library.skipped[0].reason.contains(reason), "{:?}", library.skipped);
    }
}

#[test]
fn an_archive_of_archives_is_read() {
    let library = read_tools(&zipped(&[("a.tools", FUSION), ("more/b.tools", FUSION), ("6.fctb", BIT)])).unwrap();
    assert_eq!(library.tools.len(), 3 + 3 + 1);
    let nested = (0..4).fold(BIT.to_vec(), |inner, _| zipped(&[("a.zip", &inner)]));
    assert!(read_tools(&nested).unwrap_err().message.contains("only 3 deep"));
}

#[test]
fn an_encrypted_archive_is_called_that() {
    assert!(read_tools(&zipped(&[("secret.json", BIT)])).unwrap_err().message.contains("encrypted"));
}

/// Files of formats that no reader takes, each with the name that a refusal must give it.
pub(crate) fn foreign_files() -> Vec<(Vec<u8>, &'static str)> {
    let spreadsheet = zipped(&[("META-INF/manifest.xml", b"")]);
    let files = [
        (&b"<?xml version=\"1.0\"?>\n<tool-library version=\"14\"><tool/></tool-library>"[..], ".hsmlib"),
        (b"T1 P1 D6.0 Z0 ;flat\nT2 P2 D3.0 Z-1.5 ;ball\n", "LinuxCNC"),
        (br#"{"1": {"units": "metric", "shape": "cylindrical", "length": 10, "diameter": 3}}"#, "CAMotics"),
        (b"\n<!DOCTYPE html>\n<html><body>tools.json</body></html>", "web page"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0", ".xls"),
        (b"TDSm\x0e\0\0\0", "TDMS"),
        (b"%\nG21 G90\nG0 X0 Y0\nG1 Z-1 F300\n", "G-code"),
        (&spreadsheet, ".ods"),
    ];
    files.map(|(file, name)| (file.to_vec(), name)).into()
}

#[test]
fn every_reader_names_a_format_that_none_reads() {
    for (file, name) in foreign_files() {
        let refusals = [read_tools(&file).err(), read_forces(&file, &[]).err(), Batch::read(&file, None).err()];
        refusals.into_iter().for_each(|error| assert!(error.as_ref().unwrap().message.contains(name), "{error:?}"));
    }
}

#[test]
fn a_file_for_another_reader_is_sent_there() {
    let recording = b"DynoWare,Version 2.5\nTime,Fx,Fy\n0,1.5,2\n";
    assert!(read_tools(recording).unwrap_err().message.contains("Calibrate"));
    assert!(Batch::read(recording, None).err().unwrap().message.contains("Calibrate"));
    assert!(read_forces(BIT, &[]).unwrap_err().message.contains("FreeCAD"));
    assert!(read_tools(include_bytes!("../../tests/data/cuts.xlsx")).unwrap_err().message.contains("batch"));
}

#[test]
fn a_dropped_tap_test_in_text_goes_to_chatter() {
    use crate::input_limits::FileKind::{Recording, TapTest};
    let numbers = "0\t1e-7\t0\n1\t1e-7\t-1e-9\n2\t1e-7\t-2e-9\n3\t1e-";
    let cutpro = numbers.replacen('\n', "\tFreq\tHz\tReal\tm/N\tImag\n", 1);
    for (text, on_milling, on_calibrate) in [
        (format!("Hz\tReal\tImag\n{numbers}"), Some(TapTest), Some(TapTest)),
        (format!("Tip\nf (Hz)\tMagnitude\tPhase\n{numbers}"), Some(TapTest), Some(TapTest)),
        (format!("Function class\tFRF\n{numbers}"), Some(TapTest), Some(TapTest)),
        (cutpro, Some(TapTest), Some(TapTest)),
        (format!("Time (s)\tForce (N)\tTip (g)\n{numbers}"), Some(TapTest), None),
        (numbers.into(), Some(TapTest), None),
        (format!("Time\tFx\tFy\n{numbers}"), Some(Recording), Some(Recording)),
        ("diameter,teeth,rpm\n6,2,9000\n8,3,8000\n".into(), None, None),
        ("diameter,teeth,rpm,material\n6,2,9000,mdf\n8,3,8000,mdf\n".into(), None, None),
    ] {
        let readers = [None, Some(Recording)].map(|view| super::table::reader_for(text.as_bytes(), view));
        assert_eq!(readers, [on_milling, on_calibrate], "{text}");
    }
    let as_batch = Batch::read(format!("Hz\tReal\tImag\n{numbers}").as_bytes(), None);
    assert!(as_batch.err().unwrap().message.contains("Chatter view"));
}
