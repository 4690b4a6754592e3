//! A GeoTIFF of two by two bytes with any keys, as no well-behaved writer would make it.

#[derive(Debug, Clone, Copy)]
pub(crate) enum Key {
    Code(u16),
    Number(f64),
}

#[derive(Debug)]
pub(crate) struct TinyTiff {
    pub keys: Vec<(u16, Key)>,
    pub minor_revision: u16,
    pub corner: [f64; 2],
    pub cell: f64,
    pub z_scale: f64,
    /// A stored number, and the height that it stands for.
    pub z_tie: [f64; 2],
}

impl Default for TinyTiff {
    fn default() -> Self {
        Self { keys: Vec::new(), minor_revision: 0, corner: [5e5, 5.2e6], cell: 30.0, z_scale: 0.0, z_tie: [0.0; 2] }
    }
}

impl TinyTiff {
    pub(crate) fn bytes(&self) -> Vec<u8> {
        let (mut keys, mut numbers) = (self.keys.clone(), vec![0.0]);
        keys.sort_by_key(|(key, _)| *key);
        let mut directory = vec![1, 1, self.minor_revision, keys.len() as u16];
        for (key, value) in keys {
            match value {
                Key::Code(code) => directory.extend([key, 0, 1, code]),
                Key::Number(number) => {
                    directory.extend([key, 34736, 1, numbers.len() as u16]);
                    numbers.push(number);
                }
            }
        }
        let shorts =
            |values: &[u16]| (3_u16, values.len(), values.iter().flat_map(|v| v.to_le_bytes()).collect::<Vec<_>>());
        let doubles = |values: &[f64]| (12, values.len(), values.iter().flat_map(|v| v.to_le_bytes()).collect());
        let plain = [(256_u16, 2), (257, 2), (258, 8), (262, 1), (273, 8), (279, 4)]
            .map(|(tag, value)| (tag, shorts(&[value])));
        let geographic = [
            (33550, doubles(&[self.cell, self.cell, self.z_scale])),
            (33922, doubles(&[0.0, 0.0, self.z_tie[0], self.corner[0], self.corner[1], self.z_tie[1]])),
            (34735, shorts(&directory)),
            (34736, doubles(&numbers)),
        ];

        let (mut body, mut entries) = (vec![1, 2, 3, 4], 10_u16.to_le_bytes().to_vec());
        for (tag, (kind, count, mut value)) in plain.into_iter().chain(geographic) {
            if value.len() > 4 {
                let offset = 8 + body.len() as u32;
                body.append(&mut value);
                value = offset.to_le_bytes().to_vec();
            }
            value.resize(4, 0);
            entries
                .extend([&tag.to_le_bytes()[..], &kind.to_le_bytes(), &(count as u32).to_le_bytes(), &value].concat());
        }
        [&b"II*\0"[..], &(8 + body.len() as u32).to_le_bytes(), &body, &entries, &[0; 4]].concat()
    }
}
