//! The order in which variables get their columns and constraints are imposed.
//!
//! Any order gives the right group, and any order that depends only on labels gives a canonical
//! leaf. This one is breadth first, but takes sooner the variables that the earlier ones are likely
//! to determine, which keeps few rows alive.

use super::motion::Columns;
use super::system::System;
use super::tower::Tower;
use super::{Declined, Spend};
use crate::workspace::{Array, NoRoom};

/// Cells that wait for their turn. None enters either list twice.
struct Agenda<'w> {
    queue: Array<'w, u32>,
    head: usize,
    urgent: Array<'w, u32>,
}

#[inline(never)]
pub(super) fn impose_all(
    system: &mut System<'_>,
    tower: &mut Tower<'_>,
    spend: &mut Spend<'_>,
) -> Result<(), Declined> {
    let workspace = system.cells.workspace();
    let queue = workspace.with_room(system.cells.len())?;
    let urgent = workspace.with_room(system.variables.capacity())?;
    let mut agenda = Agenda { queue, head: 0, urgent };
    for root in 0..system.cells.len() as u32 {
        tower.start_component();
        agenda.enqueue(system, root)?;
        while let Some(number) = agenda.next() {
            if system.cell(number).has_column {
                continue;
            }
            for index in system.cell(number).join_range() {
                agenda.enqueue(system, system.joins[index].cell)?;
            }
            if !system.cell(number).is_dependent {
                agenda.admit(system, tower, number, spend)?;
            }
        }
    }
    debug_assert!(system.cells.iter().all(|cell| cell.has_column != cell.is_dependent));
    Ok(())
}

impl Agenda<'_> {
    fn next(&mut self) -> Option<u32> {
        self.urgent.pop().or_else(|| {
            let number = *self.queue.get(self.head)?;
            self.head += 1;
            Some(number)
        })
    }

    fn enqueue(&mut self, system: &mut System<'_>, number: u32) -> Result<(), NoRoom> {
        if !core::mem::replace(&mut system.cells[number as usize].is_queued, true) {
            self.queue.push(number)?;
        }
        Ok(())
    }

    fn urge(&mut self, system: &mut System<'_>, number: u32) -> Result<(), NoRoom> {
        let variable = &mut system.cells[number as usize];
        if !variable.has_column && !core::mem::replace(&mut variable.is_urgent, true) {
            self.urgent.push(number)?;
        }
        Ok(())
    }

    /// Gives a variable its column, and imposes each constraint that waited only for that.
    fn admit(
        &mut self,
        system: &mut System<'_>,
        tower: &mut Tower<'_>,
        number: u32,
        spend: &mut Spend<'_>,
    ) -> Result<(), Declined> {
        let column = system.variables.len() as u32;
        system.variables.push(number)?;
        let variable = &mut system.cells[number as usize];
        (variable.column, variable.has_column) = (column, true);
        let size = system.members(system.cell(number)).len();
        tower.add_variable(column, size)?;
        for index in system.cell(number).join_range() {
            let join = system.joins[index];
            system.cells[join.cell as usize].joins_with_column += 1;
            let other = system.cell(join.cell);
            let missing = other.join_range().len() - other.joins_with_column as usize;
            if other.has_column {
                let members = system.members(system.cell(number));
                let tuple = |at: usize| members[at].tuple << 8 | u64::from(join.patterns[at]);
                tower.impose(&Columns::of([other.column, column]), size, &tuple, spend)?;
            } else if !other.is_dependent {
                if other.joins_with_column == 2 {
                    self.urge(system, join.cell)?;
                }
            } else if missing == 0 {
                let (scope, members) = (system.scope(other), system.members(other));
                tower.impose(&scope, members.len(), &|at| members[at].tuple, spend)?;
            } else if missing == 1 {
                for index in other.join_range() {
                    self.urge(system, system.joins[index].cell)?;
                }
            }
        }
        Ok(())
    }
}
