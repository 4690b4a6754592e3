//! Each macro turns a declaration into code that compiles only while the declaration holds.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

/// The auto traits.
pub(crate) trait Auto: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}
impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Auto for T {}

pub(crate) trait Value: Auto + Debug + Clone + PartialEq {}
impl<T: Auto + Debug + Clone + PartialEq> Value for T {}

pub(crate) trait Stored: serde::Serialize + serde::de::DeserializeOwned {}
impl<T: serde::Serialize + serde::de::DeserializeOwned> Stored for T {}

pub(crate) fn any<T>() -> T {
    unreachable!("only its type is used")
}

macro_rules! implements {
    ($type:ty: $($bound:path),+ $(,)?) => {
        const _: fn() = || {
            fn check<T: $($bound +)+>() {}
            check::<$type>();
        };
    };
}

/// The functions of a type or module. `this` is `self`, and generic parameters stand in square brackets.
macro_rules! functions {
    ($owner:path:) => {};
    ($owner:path: const fn $($rest:tt)*) => { functions!(@one [const] $owner: $($rest)*); };
    ($owner:path: fn $($rest:tt)*) => { functions!(@one [] $owner: $($rest)*); };
    (@one [$($const:tt)?] $owner:path:
        $name:ident $([$($generics:tt)*])? ($($argument:ident: $type:ty),* $(,)?) $(-> $output:ty)?; $($rest:tt)*
    ) => {
        const _: () = {
            use $owner as Owner;
            $($const)? fn $name<$($($generics)*)?>($($argument: $type),*) $(-> $output)? {
                Owner::$name($($argument),*)
            }
        };
        functions!($owner: $($rest)*);
    };
}

macro_rules! constants {
    ($owner:ty { $($name:ident: $type:ty),+ $(,)? }) => { $(const _: $type = <$owner>::$name;)+ };
}

/// A struct's public fields. An `exhaustive` one can be written as a literal.
macro_rules! fields {
    (exhaustive $owner:ty { $($name:ident: $type:ty),+ $(,)? }) => {
        const _: fn() = || {
            type Owner = $owner;
            let _ = Owner { $($name: crate::macros::any::<$type>()),+ };
        };
    };
    ($owner:ty { $($name:ident: $type:ty),+ $(,)? }) => { $(const _: fn($owner) -> $type = |owner| owner.$name;)+ };
}

/// An enum's variants. An `exhaustive` one can be matched with no wildcard.
macro_rules! variants {
    (exhaustive $owner:ty { $($name:ident $(($($tuple:tt)*))? $({ $($named:tt)* })?),+ $(,)? }) => {
        variants!($owner { $($name $(($($tuple)*))? $({ $($named)* })?),+ });
        const _: fn($owner) = |owner| {
            type Owner = $owner;
            let ($(Owner::$name { .. })|+) = owner;
        };
    };
    ($owner:ty { $($name:ident $(($($item:ty),+))? $({ $($field:ident: $type:ty),+ })?),+ $(,)? }) => {
        const _: fn() = || {
            type Owner = $owner;
            $(let _: Owner =
                Owner::$name $(($(crate::macros::any::<$item>()),+))? $({ $($field: crate::macros::any::<$type>()),+ })?;)+
        };
    };
}

/// Variants that can be matched, but not built.
macro_rules! patterns {
    ($owner:ty { $($name:ident { $($field:ident: $type:ty),+ }),+ $(,)? }) => {
        $(const _: fn($owner) -> Option<($($type,)+)> = |owner| {
            type Owner = $owner;
            if let Owner::$name { $($field,)+ .. } = owner { Some(($($field,)+)) } else { None }
        };)+
    };
}
