//! Which panels the window has, and where.

use egui::{CentralPanel, Frame, Margin, Panel, ScrollArea, Ui};

use super::command::Command;
use super::style::SIDE_WIDTH;
use super::{App, Mode, panels};

impl App {
    pub fn lay_out(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        let (window, watches) = (ui.available_size(), matches!(self.mode, Mode::Watch | Mode::Race));
        if !self.is_presenting {
            Panel::top("menu").show(ui, |ui| panels::menu::show(self, ui, commands));
        }
        if self.lab.is_shown {
            return panels::experiment::show(&mut self.lab, ui, commands);
        }
        if !self.is_presenting {
            Panel::left("forms").resizable(false).exact_size(240.0).show(ui, |ui| {
                ScrollArea::vertical().auto_shrink(false).show(ui, |ui| self.forms(ui, commands));
            });
        }
        // A page of a lesson needs the room that a small screen would give to the plot.
        let is_cramped = self.lessons.open.is_some() && window.y < 700.0;
        if self.lessons.open.is_some() {
            let frame = Frame::side_top_panel(ui.style()).inner_margin(8);
            Panel::top("lesson")
                .resizable(false)
                .frame(frame)
                .show(ui, |ui| panels::lesson::show(self, ui, commands));
        }
        if self.shows_plot && (watches && !is_cramped || self.mode == Mode::TradeOff) {
            Panel::bottom("results")
                .resizable(false)
                .exact_size((window.y * 0.21).clamp(130.0, 260.0))
                .show(ui, |ui| self.results(ui, commands));
        }
        if watches {
            Panel::bottom("transport")
                .resizable(false)
                .show(ui, |ui| panels::controls::show(self, ui, commands));
        }
        let side = Panel::right("side").resizable(false).exact_size(SIDE_WIDTH);
        if self.mode == Mode::Edit {
            side.show(ui, |ui| panels::edit::table(self, ui, commands));
        } else if self.shows_code && self.mode == Mode::Watch {
            side.show(ui, |ui| {
                ScrollArea::vertical()
                    .auto_shrink(false)
                    .show(ui, |ui| panels::code::show(self, ui, commands))
            });
        }
        CentralPanel::no_frame().show(ui, |ui| panels::map::show(self, ui, commands));
    }

    fn forms(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        match self.mode {
            Mode::Watch => panels::instance::show(self, ui, commands),
            Mode::Race => panels::race::show(self, ui, commands),
            Mode::Edit => panels::edit::tools(self, ui, commands),
            Mode::Try => panels::practice::show(self, ui, commands),
            Mode::TradeOff => panels::trade_off::form(self, ui),
        }
        ui.separator();
        match self.mode {
            Mode::Watch | Mode::Race => panels::method::show(self, ui, commands),
            _ => panels::code::numbers(self, ui),
        }
    }

    fn results(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        if self.mode == Mode::TradeOff {
            return panels::trade_off::plot(self, ui);
        }
        if !self.is_presenting {
            let inset = Frame::NONE.inner_margin(Margin { left: 8, top: 4, ..Default::default() });
            Panel::right("runs")
                .resizable(false)
                .frame(inset)
                .exact_size(SIDE_WIDTH - 8.0)
                .show(ui, |ui| panels::runs::show(self, ui, commands));
        }
        panels::plot::show(self, ui, commands);
    }
}
