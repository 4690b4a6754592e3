//! Packed files: what they hold, their limits, and damage.

#[path = "support/scratch.rs"]
mod scratch;

use std::io::Write;

use flate2::Compression;
use flate2::write::{DeflateEncoder, GzEncoder};
use proptest::prelude::*;
use scratch::*;
use sunslope_files::Error;
use sunslope_files::archive::{MAX_MEMBERS, Member, unpack};

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zip<'a>(members: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut archive = rawzip::ZipArchiveWriter::new(&mut bytes);
    for (name, content) in members {
        let method =
            if content.is_empty() { rawzip::CompressionMethod::STORE } else { rawzip::CompressionMethod::DEFLATE };
        let (mut entry, config) = archive.new_file(name).compression_method(method).start().unwrap();
        let descriptor = if content.is_empty() {
            config.wrap(&mut entry).finish().unwrap().1
        } else {
            let mut writer = config.wrap(DeflateEncoder::new(&mut entry, Compression::fast()));
            writer.write_all(content).unwrap();
            let (encoder, descriptor) = writer.finish().unwrap();
            encoder.finish().unwrap();
            descriptor
        };
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap();
    bytes
}

fn unpacked(bytes: &[u8]) -> Result<Vec<Member>, Error> {
    unpack(&Scratch::new().write("packed.zip", bytes), 1 << 20)
}

fn sample() -> Vec<u8> {
    zip([("data/a.txt", &b"first"[..]), ("__MACOSX/._a.txt", b"x"), ("b.txt.gz", &gzip(b"second"))])
}

#[test]
fn members_come_out_whole_and_named() {
    let members = unpacked(&sample()).unwrap();
    let found: Vec<_> = members.iter().map(|member| (member.name.as_str(), &member.bytes[..])).collect();
    assert_eq!(found, [("a.txt", &b"first"[..]), ("b.txt", b"second")]);
    assert!(members[0].path.ends_with("packed.zip/data/a.txt"));
    assert_eq!(unpacked(b"plain").unwrap()[0].bytes, b"plain");
}

#[test]
fn each_limit_is_named() {
    let half = vec![0; 600_000];
    assert_refused(unpacked(&gzip(&half.repeat(2))), "holds more than 1 MB");
    assert_refused(unpacked(&zip([("a", &half[..]), ("b", &half)])), "holds more than 1 MB");
    assert_refused(unpacked(&gzip(&gzip(&gzip(&gzip(b"deep"))))), "packed more than 3 times");
    let many = Scratch::new();
    assert_refused(
        unpack(&many.write("many.zip", zip(vec![("a", &b""[..]); MAX_MEMBERS + 1])), 1 << 24),
        "more than 10000 files",
    );
}

proptest! {
    #![proptest_config(seeded())]

    /// A checksum guards the content, though not a member's name.
    #[test]
    fn a_damaged_archive_never_gives_other_content(bytes in prop_oneof![damaged(sample()), damaged(gzip(b"first"))]) {
        for member in unpacked(&bytes).unwrap_or_default() {
            prop_assert!([&b"first"[..], b"second", b"x", &bytes].contains(&&member.bytes[..]));
        }
    }
}
