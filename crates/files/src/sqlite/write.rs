use rusqlite::types::Null;
use rusqlite::{Result, params};

use super::Db;
use super::json_rows::Json;
use crate::format::{
    DrivingFile, EdgeFile, FactFile, LocomotiveFile, LocomotiveRef, MarkerFile, Name, NodeFile, NormFile, NormsFile,
    PlanFile, ScanFile, SituationFile, StepFile, StretchFile, TrackFile, TrainFile, WagonFile, WagonTypeFile, YardFile,
};

fn numbered<T>(items: &[T]) -> impl Iterator<Item = (i64, &T)> {
    (0..).zip(items)
}

fn terms(resistance: Option<[f64; 3]>) -> [Option<f64>; 3] {
    resistance.map_or([None; 3], |terms| terms.map(Some))
}

impl Db<'_> {
    pub(super) fn write_yard(&self, file: &YardFile) -> Result<()> {
        let settings = &file.settings;
        self.insert(
            "yard",
            params![
                file.name,
                file.credit,
                settings.speed_limit_kmh,
                settings.switch_margin_m,
                settings.safety_gap_m,
                settings.default_drive,
                settings.switchman_ahead,
                file.scale_m.map(|scale| scale[0]),
                file.scale_m.map(|scale| scale[1]),
            ],
        )?;
        file.nodes.iter().try_for_each(|node| self.write_node(node))?;
        file.edges.iter().try_for_each(|edge| self.write_edge(edge))?;
        for TrackFile { name, purpose, district, useful_length_m, restrictions, provisional } in &file.tracks {
            self.insert(
                "tracks",
                params![Null, name, purpose, district, useful_length_m, provisional, Json(restrictions)],
            )?;
        }
        for MarkerFile {
            kind,
            name,
            edge,
            at_m,
            backward,
            capacity_wagons,
            length_m,
            points,
            unload_min,
            load_min,
            sd_percent,
            operation_min,
        } in &file.markers
        {
            self.insert(
                "markers",
                params![
                    Null,
                    kind,
                    name,
                    edge,
                    at_m,
                    backward,
                    capacity_wagons,
                    length_m,
                    points,
                    unload_min,
                    load_min,
                    sd_percent,
                    operation_min
                ],
            )?;
        }
        if let Some(ScanFile { file_name, page, x, y, units_per_pixel, turn_deg, opacity, hidden, data }) = &file.scan {
            self.insert("scan", params![file_name, page, x, y, units_per_pixel, turn_deg, opacity, hidden, &data[..]])?;
        }
        self.write_stock(file)?;
        self.write_norms(&file.norms)?;
        self.write_situation(&file.situation)?;
        self.write_tasks(&file.tasks)?;
        self.write_json_rows("planner", &[&file.planner])?;
        self.write_plan(&file.plan)
    }

    fn write_stock(&self, file: &YardFile) -> Result<()> {
        for locomotive in &file.locomotives {
            self.insert("own_locomotives", params![self.write_whole_locomotive(locomotive)?])?;
        }
        for WagonTypeFile { name, axles, length_m, tare_t, capacity_t } in &file.wagon_types {
            self.insert("wagon_types", params![Null, name, axles, length_m, tare_t, capacity_t])?;
        }
        let DrivingFile {
            notch_step_s,
            service_brake_share,
            brake_delay_s,
            rotating_mass_factor,
            max_deceleration_ms2,
        } = file.driving;
        self.insert(
            "driving",
            params![notch_step_s, service_brake_share, brake_delay_s, rotating_mass_factor, max_deceleration_ms2],
        )
        .map(drop)
    }

    fn write_node(&self, node: &NodeFile) -> Result<()> {
        let NodeFile {
            id,
            kind,
            x,
            y,
            a,
            b,
            fouling_m,
            mark,
            radius_m,
            drive,
            normal_position,
            slip_side_unknown,
            locked,
            fixed_position,
            provisional,
        } = node;
        let key = self.insert(
            "nodes",
            params![
                Null,
                id,
                kind,
                x,
                y,
                fouling_m,
                mark,
                radius_m,
                drive,
                normal_position,
                slip_side_unknown,
                locked,
                provisional,
                fixed_position
            ],
        )?;
        for (side, edges) in [("a", a), ("b", b)] {
            for (ordinal, edge) in numbered(edges) {
                self.insert("node_sides", params![key, side, ordinal, edge])?;
            }
        }
        Ok(())
    }

    fn write_edge(&self, edge: &EdgeFile) -> Result<()> {
        let EdgeFile {
            id,
            from,
            to,
            length_m,
            from_scale,
            track,
            gradient_permille,
            radius_m,
            speed_limit_kmh,
            points,
        } = edge;
        let key = self.insert(
            "edges",
            params![Null, id, from, to, length_m, from_scale, track, gradient_permille, radius_m, speed_limit_kmh],
        )?;
        for (ordinal, [x, y]) in numbered(points) {
            self.insert("edge_points", params![key, ordinal, x, y])?;
        }
        Ok(())
    }

    fn write_situation(&self, situation: &SituationFile) -> Result<()> {
        let SituationFile {
            standing,
            closed_edges,
            closed_nodes,
            switch_positions,
            speed_limits_kmh,
            oily_rails,
            wind,
            unplaced,
        } = situation;
        self.write_json_rows("unplaced", unplaced)?;
        self.insert("weather", params![oily_rails, wind])?;
        for (edge, limit_kmh) in speed_limits_kmh {
            self.insert("speed_limits", params![edge, limit_kmh])?;
        }
        for group in standing {
            self.write_group(&group.at, &group.wagons, group.locomotive.as_ref(), &group.locomotive_number, true)?;
        }
        for (table, ids) in [("closed_edges", closed_edges), ("closed_nodes", closed_nodes)] {
            ids.iter().try_for_each(|id| self.insert(table, params![id]).map(drop))?;
        }
        for (node, position) in switch_positions {
            self.insert("switch_positions", params![node, position])?;
        }
        Ok(())
    }

    fn write_group(
        &self,
        at: &StretchFile,
        wagons: &[WagonFile],
        locomotive: Option<&LocomotiveRef>,
        locomotive_number: &Option<Name>,
        standing: bool,
    ) -> Result<i64> {
        let locomotive = locomotive.map(|locomotive| self.write_locomotive(locomotive)).transpose()?;
        let key = self.insert("groups", params![Null, standing, locomotive, locomotive_number])?;
        for (ordinal, (edge, from_m, to_m)) in numbered(&at.0) {
            self.insert("group_pieces", params![key, ordinal, edge, from_m, to_m])?;
        }
        for (ordinal, wagon) in numbered(wagons) {
            let WagonFile {
                id,
                owner,
                consignee,
                arrived_at,
                train,
                state,
                kind,
                count,
                number,
                destination,
                cargo,
                dangerous,
                no_kick,
                explosive,
                cover_wagons,
                goal_track,
                goal_place,
                length_m,
                axles,
                tare_t,
                load_t,
                resistance,
                work: _,
            } = wagon;
            let [a, b, c] = terms(*resistance);
            self.insert(
                "wagons",
                params![
                    key,
                    ordinal,
                    kind,
                    count,
                    number,
                    destination,
                    cargo,
                    dangerous,
                    no_kick,
                    goal_track,
                    goal_place,
                    length_m,
                    axles,
                    tare_t,
                    load_t,
                    a,
                    b,
                    c,
                    id,
                    owner,
                    consignee,
                    arrived_at,
                    train,
                    state,
                    explosive,
                    cover_wagons
                ],
            )?;
        }
        Ok(key)
    }

    fn write_locomotive(&self, locomotive: &LocomotiveRef) -> Result<i64> {
        match locomotive {
            LocomotiveRef::Named(name) => self.insert("locomotives (name)", params![name]),
            LocomotiveRef::Own(own) => self.write_whole_locomotive(own),
        }
    }

    fn write_whole_locomotive(&self, own: &LocomotiveFile) -> Result<i64> {
        let [a, b, c] = terms(own.resistance);
        let key = self.insert(
            "locomotives",
            params![
                Null,
                own.name,
                own.mass_t,
                own.length_m,
                own.axles,
                own.max_speed_kmh,
                own.shoe_force_tf_per_axle,
                own.idle_fuel_kg_h,
                own.min_radius_m,
                own.modelled,
                a,
                b,
                c,
            ],
        )?;
        for notch in &own.notches {
            let notch_key = self.insert("notches", params![Null, key, notch.fuel_kg_h])?;
            for (ordinal, [speed_kmh, effort_kn]) in numbered(&notch.effort_kn) {
                self.insert("notch_efforts", params![notch_key, ordinal, speed_kmh, effort_kn])?;
            }
        }
        Ok(key)
    }

    fn write_plan(&self, plan: &PlanFile) -> Result<()> {
        let PlanFile { title, train, steps, objective, reserve_s, saved_totals, facts, done } = plan;
        self.write_json_rows("done_steps", done)?;
        let write_train = |train: &TrainFile| {
            self.write_group(&train.at, &train.wagons, Some(&train.locomotive), &train.locomotive_number, false)
        };
        let group = train.as_ref().map(write_train).transpose()?;
        let air_brakes = train.as_ref().map(|train| train.air_brakes);
        let wagons_ahead = train.as_ref().map_or(0, |train| train.wagons_ahead);
        let (time_s, fuel_kg) = saved_totals.as_ref().map(|totals| (totals.time_s, totals.fuel_kg)).unzip();
        self.insert("plan", params![title, objective, reserve_s, time_s, fuel_kg, group, air_brakes, wagons_ahead])?;
        for StepFile { id, action, track, along_m, rightward, lead, via, count, time_s } in steps {
            let key =
                self.insert("steps", params![Null, action, track, along_m, rightward, lead, count, time_s, id])?;
            for (ordinal, edge) in numbered(via) {
                self.insert("step_edges", params![key, ordinal, edge])?;
            }
        }
        for FactFile { row, work, time_s, cause, step, nth } in facts {
            self.insert("facts", params![Null, row, work, time_s, cause, step, nth])?;
        }
        Ok(())
    }

    fn write_norms(&self, norms: &NormsFile) -> Result<()> {
        self.insert("conflicts", params![norms.conflict_coefficient])?;
        for NormFile { work, code, name, fixed_min, each_min, performer, source, successors } in &norms.own {
            let key = self.insert("norms", params![Null, work, code, name, fixed_min, each_min, performer, source])?;
            for (ordinal, work) in numbered(successors.as_deref().unwrap_or_default()) {
                self.insert("norm_successors", params![key, ordinal, work])?;
            }
        }
        Ok(())
    }
}
