//! `finish` in files.

use serde_json::Value;

use crate::support::Folder;

#[test]
fn a_glb_has_the_finish_of_a_solid_tree_as_its_material() {
    for (link, expected) in [
        ("dimensions=3", [0.0, 0.6]),
        ("dimensions=3&finish=gloss", [0.0, 0.15]),
        ("dimensions=3&finish=metal", [1.0, 0.25]),
        ("finish=metal", [0.0, 0.6]),
        ("draw=relief&finish=metal", [0.0, 0.6]),
    ] {
        let glb = Folder::new().exec(&format!("tree '{link}&particles=5' --format glb"));
        let length = u32::from_le_bytes(glb[12..16].try_into().unwrap()) as usize;
        let head: Value = serde_json::from_slice(&glb[20..][..length]).unwrap();
        let material = &head["materials"][0]["pbrMetallicRoughness"];
        let factors =
            ["metallicFactor", "roughnessFactor"].map(|name| material[name].as_f64().unwrap());
        assert_eq!(factors, expected, "{link}");
    }
}
