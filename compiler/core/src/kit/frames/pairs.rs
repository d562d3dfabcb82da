//! Gives each question an answer of its own for each site that it can find, within a budget.

use std::collections::HashMap;

use super::analysis::{Analysis, Unanswered};
use super::answers::{Code, Gap, Request};
use super::{Event, Plan};
use crate::ir::FunctionId;
use crate::kit::builder::Builder;

/// How many answers there may be for each question, and how many more in all.
const ANSWERS_PER_QUESTION: usize = 2;
const SPARE_ANSWERS: usize = 300;
/// The same for the steps of the analysis, and the blocks of the program.
const STEPS_PER_BLOCK: usize = 12;
const SPARE_STEPS: usize = 30_000;

/// Gives what is then known of the control stack, or `None` past the budget. Nothing leads to the
/// answers yet, so they can simply be left behind.
pub(super) fn answer_each(b: &mut Builder, plan: &mut Plan, code: &impl Code) -> Option<Analysis> {
    let steps = STEPS_PER_BLOCK * b.program[FunctionId::MAIN].blocks.len() + SPARE_STEPS;
    let mut answers = ANSWERS_PER_QUESTION * plan.questions.len() + SPARE_ANSWERS;
    let mut analysis = Analysis::new(plan, steps);
    // By the question's origin, and the site that it found if that was the only one it could. So a
    // doubtful question has just one repeat.
    let mut repeats = HashMap::new();
    while let Some(Unanswered { index, found, certain }) =
        analysis.next_unanswered(plan, &b.program)
    {
        answers = answers.checked_sub(1)?;
        let question = &mut plan.questions[index];
        let (origin, search) = (question.origin, question.search);
        b.go_back(question.at);
        let block = b.block();
        b.enter(block);
        question.answers.insert(found, block);
        let gaps = code.answer(b, origin, found);
        let Some(site) = found else {
            continue;
        };
        for Gap { request, at, after } in gaps {
            b.go_back(at);
            match request {
                Request::Act => code.act(b, site),
                Request::Close => _ = plan.events.insert(b.current_id(), Event::Close(site)),
                Request::AskAgain => match repeats.get(&(origin, certain.then_some(site))) {
                    Some(&repeat) => b.jump(repeat),
                    None => {
                        let repeat = b.block();
                        repeats.insert((origin, certain.then_some(site)), repeat);
                        b.enter(repeat);
                        plan.add_question(b, search, origin);
                    }
                },
            }
            b.jump(after);
        }
    }
    analysis.is_complete().then_some(analysis)
}
