//! A case for each entry point that no other group calls. Most set something and ask for it again, and the two sides'
//! answers are compared call by call.

mod arrays;
mod attributes;
mod images;
mod objects;
mod parameters;

use super::Cases;

pub fn add(cases: &mut Cases) {
    arrays::add(cases);
    attributes::add(cases);
    images::add(cases);
    objects::add(cases);
    parameters::add(cases);
}
