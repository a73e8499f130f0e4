//! `--filter` and `--lua-filter`. Their order among each other matters, which clap's derive forgets.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgGroup, ArgMatches, Command, Error, value_parser};

const JSON: &str = "filter";
const LUA: &str = "lua-filter";

pub enum Filter {
    Json(PathBuf),
    Lua(PathBuf),
}

/// The filters as they stand on the command line. Their group is called `named`.
pub struct InOrder(pub Vec<Filter>);

impl clap::Args for InOrder {
    fn augment_args(command: Command) -> Command {
        let flag = |name: &'static str| {
            Arg::new(name).long(name).action(ArgAction::Append).value_parser(value_parser!(PathBuf))
        };
        let json = "A JSON filter, found and run as by Pandoc; filters run in the order given";
        let lua = "A Lua filter, run by the `pandoc` on PATH";
        command
            .arg(flag(JSON).short('F').value_name("PROGRAM").help(json))
            .arg(flag(LUA).short('L').value_name("FILE").help(lua))
            .group(ArgGroup::new("named").args([JSON, LUA]).multiple(true))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for InOrder {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        let given = |name, filter: fn(PathBuf) -> Filter| {
            let paths = matches.get_many::<PathBuf>(name).into_iter().flatten().cloned();
            matches.indices_of(name).into_iter().flatten().zip(paths.map(filter))
        };
        let mut filters: Vec<_> =
            given(JSON, Filter::Json).chain(given(LUA, Filter::Lua)).collect();
        filters.sort_by_key(|(index, _)| *index);
        Ok(Self(filters.into_iter().map(|(_, filter)| filter).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
