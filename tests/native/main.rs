//! Tests of the public Rust interface, in one binary so that it links once.
#![cfg(not(target_arch = "wasm32"))]

mod advice;
mod bad_input;
mod ball_tip;
mod catalogue;
mod chatter;
mod fitting;
mod forces;
mod holes;
mod invariants;
mod labview;
mod lathe;
mod layers;
mod links;
mod models;
mod passes;
mod profiles;
mod programs;
mod random_cuts;
mod recording_headers;
mod recordings;
mod reference;
mod removal;
mod shop;
mod support;
mod thickest_chip;
mod tool_crib;
mod tool_libraries;
mod turning;
mod typed_numbers;
