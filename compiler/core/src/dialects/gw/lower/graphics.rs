//! The statements of graphics that are more than one call: `PAINT`, `OUT`, and those with an array.
//!
//! To `GET`, `PUT` and `PALETTE USING`, an array is its elements in the order of GW-BASIC's memory: from
//! the base up, with the first subscript varying fastest. An element's place in that is its *position*.

use super::Lowering;
use super::arrays::Storage;
use super::survey::storage_name;
use super::value::{Value, from_double};
use crate::dialects::gw::syntax::ast::{self, Operand, Paint, Variable};
use crate::ir::routines::gw::{self, OMITTED, faults};
use crate::ir::{Exit, Expr, FunctionId, Place, Relation, Routine, Type, Unary};
use crate::kit::arrays;

impl Lowering<'_> {
    pub(super) fn paint(&mut self, Paint { seed, paint, border, background }: &Paint) {
        let mut arguments = self.arguments(seed, gw::gw_paint.parameters);
        let paint = paint.as_ref().map(|paint| self.value(paint));
        let is_tile = matches!(paint, Some(Value::Text(_)));
        let routine = if is_tile { &gw::gw_paint_tile } else { &gw::gw_paint };
        let ty = routine.parameters[seed.len()];
        arguments.push(paint.map_or(OMITTED.into(), |paint| self.argument(paint, ty)));
        arguments.push(border.as_ref().map_or(OMITTED.into(), |it| self.typed(it, Type::Int)));
        let background = background.as_ref().map_or("".into(), |it| self.typed(it, Type::Str));
        arguments.extend(is_tile.then_some(background));
        self.b.run(routine, arguments);
    }

    /// Only the graphics card has ports that do anything.
    pub(super) fn out(&mut self, port: &ast::Expr, value: &ast::Expr) {
        let operands = [port, value].map(|operand| self.typed(operand, Type::F64));
        if self.survey.draws {
            self.b.run(&gw::gw_out, operands.map(|operand| operand.unary(Unary::RoundToInt)));
        }
    }

    pub(super) fn with_array(
        &mut self,
        routine: &'static Routine,
        operands: &[Operand],
        array: &Variable,
    ) {
        let arguments = self.arguments(operands, routine.parameters);
        let (name, is_sprite) =
            (self.types.full_name(&array.name), *routine != gw::gw_palette_using);
        match self.types.type_of(&name) {
            ast::Type::Integer => {}
            ast::Type::Single | ast::Type::Double if is_sprite => {}
            _ => return self.b.fail(faults::TYPE_MISMATCH),
        }
        let storage = self.storage(name.clone());
        self.b.check(storage.rank.compare(Relation::Ne, 0), faults::ILLEGAL_CALL);
        let start = self.position_of(&name, &storage, &array.subscripts);
        self.b.run(&gw::gw_array_open, [name.as_str().into(), start.clone(), is_sprite.into()]);
        let fills = *routine == gw::gw_get_sprite;
        let copier = self.copier(name, &storage, fills);
        if fills {
            self.b.run(routine, arguments);
            self.b.call(copier, [start]);
        } else {
            self.b.call(copier, [start]);
            self.b.run(routine, arguments);
        }
    }

    /// Without subscripts it is that of the first element.
    fn position_of(&mut self, name: &str, storage: &Storage, subscripts: &[ast::Expr]) -> Expr {
        if subscripts.is_empty() {
            return 0.into();
        }
        let (subscripts, base) = (self.subscripts(subscripts), self.base());
        self.element(name.to_owned(), subscripts.clone());
        let extents = self.extents(storage, subscripts.len());
        let dimensions = subscripts.into_iter().zip(extents).rev();
        let dimensions = dimensions.map(|(subscript, extent)| [subscript - base.clone(), extent]);
        let position = arrays::flat_index(&mut self.b, dimensions);
        self.b.hold(position)
    }

    /// The reverse, for a position that lies inside the array.
    fn element_at(&mut self, storage: &Storage, rank: usize, mut position: Expr) -> Place {
        let (base, sizes) = (self.base(), self.sizes(storage, rank));
        let mut dimensions = Vec::new();
        for (extent, size) in self.extents(storage, rank).into_iter().zip(sizes) {
            let rest = self.b.share(position);
            let is_last = dimensions.len() + 1 == rank;
            let offset = if is_last { rest.clone() } else { rest.clone() % extent.clone() };
            dimensions.push([offset + base.clone(), size.into()]);
            position = rest / extent;
        }
        storage.slot(arrays::flat_index(&mut self.b, dimensions)).place
    }

    /// How many subscripts each dimension has.
    fn extents(&mut self, storage: &Storage, rank: usize) -> Vec<Expr> {
        let base = self.base();
        self.sizes(storage, rank).into_iter().map(|size| size - base.clone()).collect()
    }

    /// The function that `fills` the array `name` from the runtime, or hands it over, from a position on.
    fn copier(&mut self, name: String, storage: &Storage, fills: bool) -> FunctionId {
        if let Some(&copier) = self.copiers.get(&(name.clone(), fills)) {
            return copier;
        }
        let (start, verb) = (self.b.local("start", Type::Int), if fills { "fill" } else { "give" });
        let copier = self.b.helper(&format!("{verb} {name}"), vec![start], None);
        self.copiers.insert((name.clone(), fills), copier);

        let outer = self.b.begin(copier);
        self.by_rank(&storage_name(name, true), storage.rank.into(), |this, rank| {
            let extents = this.extents(storage, rank);
            let count = extents.into_iter().fold(1.into(), |all: Expr, it| this.b.share(all * it));
            let count = match fills {
                true => this.b.evaluate(&gw::gw_array_needs, [count - start]).into(),
                false => count - start,
            };
            this.each_element(count, |this, index| {
                let element = this.element_at(storage, rank, index + start);
                if fills { this.take_element(element) } else { this.give_element(element) }
            });
            this.b.exit(Exit::Return(None));
        });
        self.b.fail(faults::ILLEGAL_CALL);
        self.b.go_back(outer);
        copier
    }

    fn take_element(&mut self, element: Place) {
        let old = Expr::from(element.clone()).into_float(Type::F64);
        let new = from_double(self.b.evaluate(&gw::gw_array_take, [old]).into(), element.ty());
        self.b.assign(element, new);
    }

    /// Returns from the function once the runtime has enough.
    fn give_element(&mut self, element: Place) {
        let needs_more =
            self.b.evaluate(&gw::gw_array_give, [Expr::from(element).into_float(Type::F64)]);
        self.b.when(!Expr::from(needs_more), |b| b.exit(Exit::Return(None)));
    }
}
