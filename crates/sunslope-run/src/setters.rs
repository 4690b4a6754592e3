/// Writes a builder's methods. A field marked `?` is an `Option`, and its method takes a value or an `Option`.
macro_rules! setters {
    () => {};
    ($(#[$doc:meta])* $method:ident($field:ident?: $kind:ty); $($rest:tt)*) => {
        $(#[$doc])*
        #[must_use]
        pub fn $method(self, $field: impl Into<Option<$kind>>) -> Self {
            Self { $field: $field.into(), ..self }
        }
        $crate::setters::setters! { $($rest)* }
    };
    ($(#[$doc:meta])* $method:ident($field:ident: $kind:ty); $($rest:tt)*) => {
        $(#[$doc])*
        #[must_use]
        pub fn $method(self, $field: $kind) -> Self {
            Self { $field, ..self }
        }
        $crate::setters::setters! { $($rest)* }
    };
}

pub(crate) use setters;
