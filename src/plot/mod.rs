//! Pictures. Each file builds one [`figure::Figure`], which is plain data; `render` draws any figure
//! on a canvas or as SVG.

mod axes;
pub mod chip;
pub mod comparison;
pub mod figure;
pub mod forces;
pub mod recording;
pub mod render;
pub mod scene;
pub mod section;
pub mod surface;
pub mod svg;
pub mod theme;
pub mod thickness;
mod thin;
pub mod turning;
