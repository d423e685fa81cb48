//! Pictures. Each file builds one [`figure::Figure`], which is plain data; `render` draws any figure
//! on a canvas or as SVG.

mod axes;
pub(crate) mod chip;
pub(crate) mod comparison;
pub(crate) mod figure;
pub(crate) mod forces;
pub(crate) mod hole;
pub(crate) mod in_cut;
pub(crate) mod lathe;
pub(crate) mod limits;
pub(crate) mod lobes;
pub(crate) mod pass;
pub(crate) mod program;
pub(crate) mod raster;
pub(crate) mod recording;
pub(crate) mod render;
pub(crate) mod response;
pub(crate) mod scene;
pub(crate) mod section;
pub(crate) mod surface;
pub(crate) mod svg;
pub(crate) mod theme;
pub(crate) mod thickness;
mod thin;
pub(crate) mod tool;
pub(crate) mod turning;
pub(crate) mod vibration;
