//! The historical data of Environment and Climate Change Canada, with a flag after each value.

use crate::dialect::{Clock, Dialect, KnownBy, Verdict, listed};

pub(super) const DIALECT: Dialect = Dialect {
    name: "Environment Canada",
    known_by: KnownBy::Table(|sheet| {
        sheet.has("maxtempflag") || sheet.has("maxtemperatureflag") || sheet.has("tempflag")
    }),
    // A and F are sums of several days; C and L are precipitation of unknown amount; N and Y give only a sign.
    flag: |_, code| listed(code, &[("A F C L", Verdict::Rejected), ("M N Y", Verdict::Missing), ("T", Verdict::Zero)]),
    clock: Clock::LocalStandard,
    ..Dialect::PLAIN
};
