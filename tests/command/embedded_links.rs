//! A picture carries its link, also after other programs have had it.

use std::io::Write;

use brownian_tree::{Drawing, Key, Settings};
use flate2::{Compression, write::ZlibEncoder};

use crate::support::{Folder, assert_fails, succeeded, text};

const LINK: &str = "v=1&seed=7&particles=300&palette=ff0000-ffcc00";

fn with_pictures() -> Folder {
    let folder = Folder::new();
    folder.exec(&format!(
        "tree '{LINK}' --size 64 --duration 0.2 -o a.png -o a.svg -o a.gif"
    ));
    folder
}

#[test]
#[ignore = "deep"]
fn hostile_seeds_survive_as_text_by_librsvg() {
    let folder = Folder::new();
    for seed in [
        "</desc><script>alert(1)</script>",
        "]]>",
        "\"it's\" --> &amp; %41",
        "木 🌳\u{7}",
        "brownian-tree 'v=1'",
    ] {
        let tree = ["--seed", seed, "--particles", "30"];
        let files = [
            "--size",
            "32",
            "--duration",
            "0.2",
            "-o",
            "a.png",
            "-o",
            "a.svg",
            "-o",
            "a.gif",
        ];
        succeeded(folder.run(&[&tree[..], &files].concat()));
        folder.exec("rsvg-convert a.svg");
        assert!(!text(&folder.read("a.svg")).contains("<script"));
        let original = folder.summary(&tree);
        for name in ["a.png", "a.svg", "a.gif"] {
            assert_eq!(folder.summary(&[name]), original);
        }
        let settings = Settings::from_link(original["link"].as_str().unwrap()).unwrap();
        assert_eq!(Key::named("seed").unwrap().value(&settings), seed);
    }
}

#[test]
fn a_long_drawing_survives() {
    let folder = Folder::new();
    let cells = (0..90_000_u64).map(|at| u8::from(at.pow(3) % 1_000_003 < 9000));
    let link = format!(
        "v=1&seed=1&particles=9&root=drawing#drawing={}",
        Drawing::new(300, 300, cells.collect()).unwrap().encode()
    );
    assert!(link.len() > 1000);
    folder.write("link.txt", format!("{link}\r\n"));
    folder.exec("tree link.txt --size 32 --duration 0.2 -o a.png -o a.svg -o a.gif");
    for name in ["a.png", "a.svg", "a.gif"] {
        assert_eq!(folder.summary(&[name])["link"], link);
    }
}

#[test]
fn a_picture_regrows_at_another_size_and_may_replace_itself() {
    let folder = with_pictures();
    folder.exec("tree a.png -o a.png --size 200");
    assert_eq!(
        folder.read("a.png"),
        folder.exec(&format!("tree '{LINK}' --size 200 --format png"))
    );
    assert_eq!(
        folder.summary(&["a.svg", "--palette", "dusk"])["link"],
        "v=1&seed=7&particles=300"
    );
}

#[test]
#[ignore = "deep"]
#[cfg(unix)]
fn the_link_survives_other_programs_by_netpbm() {
    let folder = with_pictures();
    folder.sh("pngtopam -text text a.png > a.pam");
    let resaves = [
        "pamflip -r90 a.pam | pnmtopng -text text",
        "pnmtopng -ztxt text a.pam",
        "pnmtojpeg -comment \"$(cut -d' ' -f2- text)\" a.pam",
        "gzip < a.svg",
        "iconv -t UTF-16 a.svg",
        "{ printf '\\xfe\\xff'; iconv -t UTF-16BE a.svg; }",
        "head -c 300 a.png",
    ];
    for resave in resaves {
        let summary = text(&folder.sh(&format!(
            "{resave} > resaved; tree - --format json < resaved"
        )));
        assert!(summary.contains(&format!("\"{LINK}\"")), "{resave}");
    }
}

/// With a byte-order mark.
fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect()
}

#[test]
fn the_link_survives_an_editors_way_of_writing_xml() {
    let folder = with_pictures();
    let svg = text(&folder.read("a.svg"));
    let in_cdata = svg
        .replace("<desc>", "<desc><![CDATA[")
        .replace("</desc>", "]]></desc>");
    let resaves: [Vec<u8>; 4] = [
        svg.replace("&amp;", "&#38;").replace('\'', "&apos;").into(),
        utf16(&svg.replace("&amp;", "&#x26;").replace('\'', "&#x27;")),
        in_cdata.replace("&amp;", "&").into(),
        svg.replace(
            "<desc>brownian-tree ",
            "<desc>\n   Made by brownian-tree.\n   brownian-tree\r\n   ",
        )
        .into(),
    ];
    for resave in resaves {
        assert_ne!(resave, svg.as_bytes());
        folder.write("resaved", resave);
        assert_eq!(folder.summary(&["resaved"])["link"], LINK);
    }
}

fn chunk(kind: &[u8; 4], data: &[u8]) -> Vec<u8> {
    let body = [kind, data].concat();
    [
        &(data.len() as u32).to_be_bytes()[..],
        &body,
        &crc32fast::hash(&body).to_be_bytes(),
    ]
    .concat()
}

pub fn png_with_compressed_text(text: &[u8], copies: usize) -> Vec<u8> {
    let mut data = ZlibEncoder::new(b"Description\0\x01\0en\0\0".to_vec(), Compression::fast());
    data.write_all(text).unwrap();
    let texts = chunk(b"iTXt", &data.finish().unwrap()).repeat(copies);
    [
        &b"\x89PNG\r\n\x1a\n"[..],
        &chunk(b"IHDR", &[0, 0, 0, 1, 0, 0, 0, 1, 8, 0, 0, 0, 0]),
        &chunk(b"IDAT", &[0; 9]),
        &texts,
        &chunk(b"IEND", &[]),
    ]
    .concat()
}

#[test]
fn international_text_after_the_pixels_is_read() {
    let folder = Folder::new();
    folder.write(
        "a.png",
        png_with_compressed_text(format!("Für dich: brownian-tree '{LINK}'").as_bytes(), 1),
    );
    assert_eq!(folder.summary(&["a.png"])["link"], LINK);
}

#[test]
fn a_damaged_link_never_grows_another_tree() {
    let folder = with_pictures();
    for name in ["a.png", "a.svg", "a.gif"] {
        let mut file = folder.read(name);
        let at = file.windows(3).position(|window| window == b"300").unwrap();
        folder.write("cut", &file[..at + 2]);
        assert_fails(folder.run(&["cut"]), 2, &["damaged"]);
        if name == "a.png" {
            file[at] = b'4';
            folder.write("altered", file);
            assert_fails(folder.run(&["altered"]), 2, &["damaged"]);
        }
    }
}

#[test]
#[ignore = "deep"]
#[cfg(unix)]
fn a_picture_with_no_link_is_named_as_such_by_netpbm() {
    let folder = with_pictures();
    folder.sh("pngtopam a.png | pnmtopng > b.png; pngtopam a.png | pnmtojpeg > b.jpg; grep -v '<desc>' a.svg > b.svg");
    for name in ["b.png", "b.jpg", "b.svg"] {
        assert_fails(
            folder.run(&[name]),
            2,
            &[name, "picture with no link", "drawing"],
        );
    }
    folder.sh("tree a.png -o a.csv; : > empty");
    for name in ["a.csv", "empty"] {
        assert_fails(folder.run(&[name]), 2, &[name, "holds no link"]);
    }
}

#[test]
fn a_text_file_may_hold_the_link() {
    let folder = Folder::new();
    let expected = folder.summary(&["seed=hêtre&particles=30"]);
    let line = "<https://example.org/?seed=hêtre&particles=30>";
    for saved in [
        format!("{line}\n").into(),
        utf16(&format!("{line}\n")),
        format!("\u{feff}{line}\r\n").into(),
    ] {
        folder.write("link.txt", saved);
        assert_eq!(folder.summary(&["link.txt"]), expected);
    }
    folder.exec("tree link.txt -o a.json");
    folder.exec("tree link.txt --seeds 1..2 -o both.json");
    assert_eq!(folder.summary(&["a.json"]), expected);
    assert_fails(folder.run(&["both.json"]), 2, &["several links"]);
    folder.write("link.txt", b"seed=h\xeatre");
    assert_fails(folder.run(&["link.txt"]), 2, &["ambiguous", "UTF-8"]);
}
