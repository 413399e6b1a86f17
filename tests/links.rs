//! Links: those that sharing has mangled, canonical ones, and any text at all.

use brownian_tree::{Drawing, Growth, KEYS, Key, Kind, PRESETS, Settings};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;
use serde_json::Value;

fn fingerprint(link: &str) -> String {
    let mut growth = Growth::new(&Settings::from_link(link).unwrap());
    growth.finish();
    growth.tree().fingerprint()
}

fn words(list: &Value) -> Vec<&str> {
    list.as_array().map_or(Vec::new(), |list| {
        list.iter().map(|word| word.as_str().unwrap()).collect()
    })
}

fn refusal(link: &str) -> String {
    Settings::from_link(link).unwrap_err().to_string()
}

#[test]
fn shared_links_give_the_same_tree_or_say_why_not() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("fixtures/links.json")).unwrap();
    for case in cases {
        let input = case["input"].as_str().unwrap();
        if let Some(clean) = case["same"].as_str() {
            let reading =
                Settings::read(input, &[]).unwrap_or_else(|error| panic!("{input}: {error}"));
            assert_eq!(
                reading.settings.link(),
                Settings::from_link(clean).unwrap().link(),
                "{input}"
            );
            let (warnings, expected) = (reading.warnings.join("\n"), words(&case["warns"]));
            assert_eq!(
                warnings.is_empty(),
                expected.is_empty(),
                "{input}: {warnings}"
            );
            assert!(
                expected.iter().all(|word| warnings.contains(word)),
                "{input}: {warnings}"
            );
        } else if let Some(other) = case["differs"].as_str() {
            assert_ne!(fingerprint(input), fingerprint(other));
        } else {
            let message = refusal(input);
            assert!(
                words(&case["refused"])
                    .iter()
                    .all(|word| message.contains(word)),
                "{input}: {message}"
            );
        }
    }
}

#[test]
fn a_canonical_link_has_only_what_differs_from_its_preset() {
    let link = |text: &str| Settings::from_link(text).unwrap().link();
    assert_eq!(link("seed=7&walk=brownian"), "v=1&seed=7");
    assert_eq!(
        link("bias=25%&radius=25&seed=7&preset=drip"),
        "v=1&preset=drip&seed=7&bias=0.25"
    );
    assert!(link(&format!("seed={}", "x".repeat(500))).starts_with("v=1#seed=xxx"));
}

#[test]
fn a_fresh_seed_is_written_to_the_link() {
    let reading = Settings::read("https://example.org/trees/", &[]).unwrap();
    assert!(reading.fresh_seed && reading.warnings.is_empty());
    assert_eq!(
        Settings::from_link(&reading.settings.link()).unwrap(),
        reading.settings
    );
}

#[test]
fn overrides_win_and_are_not_decoded() {
    let reading = Settings::read(
        "seed=1&particles=-5",
        &[("particles", "9"), ("seed", "a+b%20")],
    )
    .unwrap();
    assert_eq!(
        reading.settings.link(),
        "v=1&seed=base32-mevwejjsga&particles=9"
    );
}

#[test]
fn a_new_key_leaves_the_text_seeds_of_stored_links_whole() {
    let is_cut = |key: &&Key| {
        let seed = format!("oak&{}={}", key.name, key.default);
        let whole = Settings::read("", &[("seed", &seed)]).unwrap().settings;
        let stored = format!("v=1&seed=oak%26{}%3D{}", key.name, key.default);
        !Settings::from_link(&stored).is_ok_and(|read| read == whole)
    };
    // Those of the first release, which spelled such seeds out.
    assert_eq!(KEYS.iter().filter(is_cut).count(), 33);
}

#[test]
fn every_preset_is_a_working_combination() {
    for preset in PRESETS {
        let named = Settings::from_link(&format!("seed=1&preset={}", preset.name)).unwrap();
        let spelled_out = Settings::read(&format!("seed=1&{}", preset.settings), &[]).unwrap();
        assert!(spelled_out.warnings.is_empty() && named.grows_like(&spelled_out.settings));
    }
}

#[test]
fn input_past_a_limit_is_refused_by_name() {
    assert!(refusal(&"&".repeat((1 << 20) + 1)).contains("link is longer than the limit"));
    assert!(refusal(&format!("seed={}", "x".repeat(4097))).contains("limit of 4096"));
    assert!(
        Drawing::new(2049, 1, vec![0; 2049])
            .unwrap_err()
            .to_string()
            .contains("2048")
    );
    let encode = |bytes: &[u8]| {
        let packed = miniz_oxide::deflate::compress_to_vec_zlib(bytes, 6);
        format!(
            "drawing={}",
            base32::encode(base32::Alphabet::Rfc4648Lower { padding: false }, &packed)
        )
    };
    assert!(refusal(&encode(&vec![1; 50_000_000])).contains("larger than the limit"));
    assert!(refusal(&encode(&[0xff, 0x7f, 0xff, 0x7f])).contains("larger than the limit"));
    assert!(refusal(&encode(&[2, 2, 0xfc, 0xff, 0xff, 0xff, 0x0f])).contains("damaged"));
}

fn drawings() -> impl Strategy<Value = Drawing> {
    (1..40_u32, 1..40_u32).prop_flat_map(|(cols, rows)| {
        prop::collection::vec(0..3_u8, (cols * rows) as usize)
            .prop_map(move |cells| Drawing::new(cols, rows, cells).unwrap())
    })
}

/// Text made of what means something in a link.
const LINK_LIKE: &str = r"(seed|particles|bias|v|drawing|url|amp;|http|base32-|utm_|mc-| %25|%3D|%26|%C3|\]\(|[=&?#;,.%+ /<>)!\-_0-9a-fek]|\PC){0,24}";

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn printing_then_parsing_gives_the_same_settings(
        seed in prop_oneof![LINK_LIKE, any::<String>()],
        changes in prop::collection::vec((any::<Index>(), any::<Index>(), 0.0..=1.0_f64), 0..8),
    ) {
        let mut settings = Settings::read("", &[("seed", &seed)]).unwrap().settings;
        for (key, word, share) in changes {
            let key: &Key = key.get(KEYS);
            let value = match key.kind {
                Kind::Choice(words) | Kind::Text { words: words @ [_, ..], .. } => word.get(words).to_string(),
                Kind::Whole { min, max, .. } => (min + (f64::from(max - min) * share) as u32).to_string(),
                Kind::Decimal { .. } if key.name == "fill" && share < 0.2 => "0".to_owned(),
                Kind::Decimal { min, max, .. } => (min + (max - min) * share).to_string(),
                _ => continue,
            };
            settings = settings.adjusted(key.name, &value).unwrap();
        }
        let link = settings.link();
        prop_assert!(link.chars().all(|c| c.is_ascii_alphanumeric() || "-.%&=#".contains(c)), "{link}");
        prop_assert!(link.ends_with(|c: char| c.is_ascii_alphanumeric()), "{link}");
        for shared in [link.clone(), format!("(see <https://example.org/a/?{}>).", link.replace('&', "&amp;"))] {
            prop_assert_eq!(&Settings::from_link(&shared).unwrap(), &settings, "{}", shared);
        }
        prop_assert!(Settings::read(&link, &[]).unwrap().warnings.is_empty());
    }

    #[test]
    fn any_text_is_refused_or_has_a_canonical_form(text in prop_oneof![LINK_LIKE, any::<String>()]) {
        match Settings::from_link(&text) {
            Ok(settings) => prop_assert_eq!(Settings::from_link(&settings.link()).unwrap(), settings),
            Err(error) => prop_assert!(!error.to_string().contains(char::is_control)),
        }
    }

    #[test]
    fn a_drawing_survives_its_link_and_notices_a_cut(drawing in drawings(), cut in any::<Index>()) {
        let text = drawing.encode();
        let settings = Settings::from_link(&format!("drawing={}", text.to_uppercase())).unwrap();
        prop_assert_eq!(settings.drawing(), Some(&drawing));
        let short = format!("drawing={}", &text[..=cut.index(text.len() - 1)]);
        prop_assert!(refusal(&short).contains("cut short"));
    }
}

#[test]
fn a_seed_that_ran_on_into_a_sentence_keeps_its_tree_and_offers_the_shorter() {
    for (written, seed, offered) in [
        ("7。きれいです", "7。きれいです", "7"),
        ("7%E3%80%82%E3%81%8D", "7。き", "7"),
        ("7입니다", "7입니다", "7"),
        ("oak，很好", "oak，很好", "oak"),
        ("7\n\nThanks", "7Thanks", "7"),
        ("7)and", "7)and", "7"),
    ] {
        let reading =
            Settings::read(&format!("https://a.example/#v=1&seed={written}"), &[]).unwrap();
        let stored = Settings::read("", &[("seed", seed)]).unwrap().settings;
        assert_eq!(reading.settings, stored);
        assert!(reading.warnings[0].ends_with(&format!("use seed={offered}")));
        let again = Settings::read(&stored.link(), &[]).unwrap();
        assert_eq!((again.settings, again.warnings), (stored, Vec::new()));
    }
    for seed in ["7-2", "1.5", "3%20wishes", "2024年", "old oak", "春、夏"] {
        let reading = Settings::read(&format!("seed={seed}"), &[]).unwrap();
        assert_eq!(reading.warnings, [""; 0], "{seed}");
    }
}

#[test]
fn a_site_s_own_use_of_a_later_key_costs_a_stored_link_nothing() {
    let stored = Settings::from_link("seed=7").unwrap();
    for added in [
        "view=mobile",
        "at=home",
        "at=-1",
        "scenery=alps",
        "view=1,2",
        "fill=blur",
        "flow=signup",
        "shape=circle",
        "photo=https://example.org/a.jpg",
    ] {
        let reading = Settings::read(&format!("seed=7&{added}"), &[]).unwrap();
        assert_eq!(reading.settings, stored);
        assert!(reading.warnings[0].ends_with("it was ignored"), "{added}");
        let (key, value) = added.split_once('=').unwrap();
        assert!(Settings::read("seed=7", &[(key, value)]).is_err());
    }
}

#[test]
fn words_come_back_from_a_link_as_they_were_written() {
    let words_of = |link: &str| {
        let reading = Settings::read(link, &[]).unwrap();
        let words = Key::named("words").unwrap().value(&reading.settings);
        (words, reading.warnings.len())
    };
    for words in [
        "Happy birthday, Anna!",
        "2027!",
        "none",
        "Tom &amp; Jerry &seed=3 #1 + 100%25",
        "<b>\"Zoë\"</b>…\nand me :)",
        "お誕生日おめでとう。",
        "👨\u{200d}👩\u{200d}👧",
        &"é".repeat(160),
    ] {
        let settings = Settings::read("seed=1", &[("words", words)])
            .unwrap()
            .settings;
        let link = settings.link();
        assert!(link.starts_with("v=1&seed=1#words="), "{link}");
        assert_eq!(words_of(&link), (words.to_owned(), 0));
        assert!(settings.grows_like(&Settings::from_link("seed=1").unwrap()));
    }
    assert_eq!(words_of("words=Who, me?!"), ("Who, me?!".to_owned(), 0));
    assert_eq!(words_of("words=Zoe%CC%88%0D%0Aa%1Bb").0, "Zoë\na b");

    let long = "a".repeat(161);
    assert_eq!(words_of(&format!("words={long}")), (String::new(), 1));
    let refusal = Settings::read("", &[("words", &long)]).unwrap_err();
    assert!(refusal.to_string().contains("limit of 160 characters"));
}
