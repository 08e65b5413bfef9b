//! Finds where a QR code may be on a page that is as dark as the code. With no quiet zone, the
//! code's dark edge melts into the page, but its light squares still reach each of its sides.

use image::GrayImage;
use image::math::Rect;

/// The gaps to bridge, in pixels. A code's light squares are at most a few squares apart.
const CELLS: [u32; 4] = [4, 8, 16, 48];
const SMALLEST_CODE: u32 = 21;
const TRIED: usize = 12;

/// The largest nearly square clusters of light pixels.
pub(super) fn light_squares(picture: &GrayImage) -> Vec<Rect> {
    let mut found: Vec<Rect> = CELLS
        .iter()
        .flat_map(|cell| clusters(picture, *cell))
        .collect();
    found.retain(|it| {
        let (short, long) = (it.width.min(it.height), it.width.max(it.height));
        short >= SMALLEST_CODE && long - short <= long / 10
    });
    found.sort_by_key(|it| (std::cmp::Reverse(it.width), it.height, it.x, it.y));
    found.dedup();
    found.truncate(TRIED);
    found
}

/// The bounds of each cluster. Light pixels in cells that touch belong to the same one.
fn clusters(picture: &GrayImage, cell: u32) -> Vec<Rect> {
    let (columns, rows) = (
        picture.width().div_ceil(cell),
        picture.height().div_ceil(cell),
    );
    let index = |column: u32, row: u32| (row * columns + column) as usize;
    let mut cells: Vec<Option<Bounds>> = vec![None; (columns * rows) as usize];
    for (x, y, _) in picture
        .enumerate_pixels()
        .filter(|(_, _, shade)| shade[0] > 127)
    {
        let pixel = Bounds {
            left: x,
            top: y,
            right: x,
            bottom: y,
        };
        let bounds = &mut cells[index(x / cell, y / cell)];
        *bounds = Some(bounds.map_or(pixel, |bounds| bounds.with(pixel)));
    }

    let mut clusters = Vec::new();
    for first in 0..cells.len() {
        let Some(mut cluster) = cells[first].take() else {
            continue;
        };
        let mut to_visit = vec![(first as u32 % columns, first as u32 / columns)];
        while let Some((column, row)) = to_visit.pop() {
            for row in row.saturating_sub(1)..(row + 2).min(rows) {
                for column in column.saturating_sub(1)..(column + 2).min(columns) {
                    if let Some(bounds) = cells[index(column, row)].take() {
                        cluster = cluster.with(bounds);
                        to_visit.push((column, row));
                    }
                }
            }
        }
        let Bounds {
            left,
            top,
            right,
            bottom,
        } = cluster;
        clusters.push(Rect {
            x: left,
            y: top,
            width: right - left + 1,
            height: bottom - top + 1,
        });
    }
    clusters
}

#[derive(Clone, Copy)]
struct Bounds {
    left: u32,
    top: u32,
    right: u32,
    bottom: u32,
}

impl Bounds {
    fn with(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }
}
