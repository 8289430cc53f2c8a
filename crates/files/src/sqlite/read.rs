use rusqlite::{Result, Row, params};

use super::Db;
use super::json_rows::Json;
use crate::format::{
    DrivingFile, EdgeFile, FORMAT, FactFile, GroupFile, LocomotiveFile, LocomotiveRef, MarkerFile, Name, NodeFile,
    NormFile, NormsFile, NotchFile, PlanFile, ScanFile, SettingsFile, SituationFile, StepFile, StretchFile, TotalsFile,
    TrackFile, TrainFile, VERSION, WagonFile, WagonTypeFile, Whole, YardFile,
};

fn name(row: &Row) -> Result<Name> {
    row.get(0)
}

fn pair(row: &Row) -> Result<[f64; 2]> {
    Ok([row.get(0)?, row.get(1)?])
}

fn resistance(row: &Row) -> Result<Option<[f64; 3]>> {
    let Some(a) = row.get("resistance_a")? else { return Ok(None) };
    Ok(Some([a, row.get("resistance_b")?, row.get("resistance_c")?]))
}

#[derive(Default)]
struct Title {
    name: Name,
    credit: Option<String>,
    settings: SettingsFile,
    scale_m: Option<[f64; 2]>,
}

fn title(row: &Row) -> Result<Title> {
    let settings = SettingsFile {
        speed_limit_kmh: row.get("speed_limit_kmh")?,
        switch_margin_m: row.get("switch_margin_m")?,
        safety_gap_m: row.get("safety_gap_m")?,
        default_drive: row.get("default_drive")?,
        switchman_ahead: row.get("switchman_ahead")?,
    };
    let scale_m = row.get::<_, Option<f64>>("scale_x_m")?.zip(row.get("scale_y_m")?).map(<[f64; 2]>::from);
    Ok(Title { name: row.get("name")?, credit: row.get("credit")?, settings, scale_m })
}

fn track(row: &Row) -> Result<TrackFile> {
    Ok(TrackFile {
        name: row.get("name")?,
        purpose: row.get("purpose")?,
        district: row.get("district")?,
        useful_length_m: row.get("useful_length_m")?,
        restrictions: row.get::<_, Json<_>>("restrictions")?.0,
        provisional: row.get("provisional")?,
    })
}

fn marker(row: &Row) -> Result<MarkerFile> {
    Ok(MarkerFile {
        kind: row.get("kind")?,
        name: row.get("name")?,
        edge: row.get("edge_id")?,
        at_m: row.get("at_m")?,
        backward: row.get("backward")?,
        capacity_wagons: row.get("capacity_wagons")?,
        length_m: row.get("length_m")?,
        points: row.get("points")?,
        operation_min: row.get("operation_min")?,
        unload_min: row.get("unload_min")?,
        load_min: row.get("load_min")?,
        sd_percent: row.get("sd_percent")?,
    })
}

fn scan(row: &Row) -> Result<ScanFile> {
    Ok(ScanFile {
        file_name: row.get("file_name")?,
        page: row.get("page")?,
        x: row.get("x")?,
        y: row.get("y")?,
        units_per_pixel: row.get("units_per_pixel")?,
        turn_deg: row.get("turn_deg")?,
        opacity: row.get("opacity")?,
        hidden: row.get("hidden")?,
        data: row.get::<_, Vec<u8>>("data")?.into(),
    })
}

fn wagon_type(row: &Row) -> Result<WagonTypeFile> {
    Ok(WagonTypeFile {
        name: row.get("name")?,
        axles: row.get("axles")?,
        length_m: row.get("length_m")?,
        tare_t: row.get("tare_t")?,
        capacity_t: row.get("capacity_t")?,
    })
}

fn driving(row: &Row) -> Result<DrivingFile> {
    Ok(DrivingFile {
        notch_step_s: row.get("notch_step_s")?,
        service_brake_share: row.get("service_brake_share")?,
        brake_delay_s: row.get("brake_delay_s")?,
        rotating_mass_factor: row.get("rotating_mass_factor")?,
        max_deceleration_ms2: row.get("max_deceleration_ms2")?,
    })
}

impl Db<'_> {
    pub(super) fn read_yard(&self) -> Result<YardFile> {
        let own = "SELECT * FROM locomotives JOIN own_locomotives USING (locomotive) ORDER BY locomotive";
        let Title { name, credit, settings, scale_m } = self.or_default(self.row("SELECT * FROM yard", [], title))?;
        Ok(YardFile {
            format: FORMAT.to_owned(),
            version: Whole(VERSION as u32),
            name,
            credit,
            settings,
            nodes: self.rows("SELECT * FROM nodes ORDER BY node", [], |row| self.read_node(row))?,
            edges: self.rows("SELECT * FROM edges ORDER BY edge", [], |row| self.read_edge(row))?,
            tracks: self.rows("SELECT * FROM tracks ORDER BY track", [], track)?,
            markers: self.rows("SELECT * FROM markers ORDER BY marker", [], marker)?,
            scale_m,
            scan: self.rows("SELECT * FROM scan LIMIT 1", [], scan)?.pop(),
            locomotives: self.rows(own, [], |row| self.read_whole_locomotive(row))?,
            wagon_types: self.rows("SELECT * FROM wagon_types ORDER BY wagon_type", [], wagon_type)?,
            driving: self.or_default(self.row("SELECT * FROM driving", [], driving))?,
            norms: self.or_default(self.read_norms())?,
            tasks: self.or_default(self.read_tasks())?,
            situation: self.read_situation()?,
            plan: self.or_default(self.row("SELECT * FROM plan", [], |row| self.read_plan(row)))?,
            planner: self.read_json_rows("planner")?.pop().unwrap_or_default(),
            journal: Vec::new(),
        })
    }

    fn read_node(&self, row: &Row) -> Result<NodeFile> {
        let key: i64 = row.get("node")?;
        let sql = "SELECT edge_id FROM node_sides WHERE node = ? AND side = ? ORDER BY ordinal";
        Ok(NodeFile {
            id: row.get("id")?,
            kind: row.get("kind")?,
            x: row.get("x")?,
            y: row.get("y")?,
            a: self.rows(sql, params![key, "a"], name)?,
            b: self.rows(sql, params![key, "b"], name)?,
            fouling_m: row.get("fouling_m")?,
            mark: row.get("mark")?,
            radius_m: row.get("radius_m")?,
            drive: row.get("drive")?,
            normal_position: row.get("normal_position")?,
            slip_side_unknown: row.get("slip_side_unknown")?,
            locked: row.get("locked")?,
            fixed_position: row.get("fixed_position")?,
            provisional: row.get("provisional")?,
        })
    }

    fn read_edge(&self, row: &Row) -> Result<EdgeFile> {
        let key: i64 = row.get("edge")?;
        Ok(EdgeFile {
            id: row.get("id")?,
            from: row.get("from_node_id")?,
            to: row.get("to_node_id")?,
            length_m: row.get("length_m")?,
            from_scale: row.get("from_scale")?,
            track: row.get("track")?,
            gradient_permille: row.get("gradient_permille")?,
            radius_m: row.get("radius_m")?,
            speed_limit_kmh: row.get("speed_limit_kmh")?,
            points: self.rows("SELECT x, y FROM edge_points WHERE edge = ? ORDER BY ordinal", [key], pair)?,
        })
    }

    fn read_norms(&self) -> Result<NormsFile> {
        let norm = |row: &Row| {
            let successors = "SELECT work FROM norm_successors WHERE norm = ? ORDER BY ordinal";
            Ok(NormFile {
                work: row.get("work")?,
                code: row.get("code")?,
                name: row.get("name")?,
                fixed_min: row.get("fixed_min")?,
                each_min: row.get("each_min")?,
                performer: row.get("performer")?,
                source: row.get("source")?,
                successors: Some(self.rows(successors, [row.get::<_, i64>("norm")?], |row| row.get(0))?),
            })
        };
        Ok(NormsFile {
            conflict_coefficient: self.row("SELECT coefficient FROM conflicts", [], |row| row.get(0))?,
            own: self.rows("SELECT * FROM norms ORDER BY norm", [], norm)?,
        })
    }

    fn read_situation(&self) -> Result<SituationFile> {
        let positions = self.rows("SELECT node_id, position FROM switch_positions", [], |row| row.try_into())?;
        let limits = self.rows("SELECT edge_id, limit_kmh FROM speed_limits", [], |row| row.try_into())?;
        let (oily_rails, wind) =
            self.or_default(self.row("SELECT oily_rails, wind FROM weather", [], |row| row.try_into()))?;
        Ok(SituationFile {
            speed_limits_kmh: limits.into_iter().collect(),
            unplaced: self.read_json_rows("unplaced")?,
            oily_rails,
            wind,
            standing: self
                .rows("SELECT grp FROM groups WHERE standing ORDER BY grp", [], |row| self.read_group(row.get(0)?))?,
            closed_edges: self.rows("SELECT edge_id FROM closed_edges", [], name)?,
            closed_nodes: self.rows("SELECT node_id FROM closed_nodes", [], name)?,
            switch_positions: positions.into_iter().collect(),
        })
    }

    fn read_group(&self, key: i64) -> Result<GroupFile> {
        let pieces = "SELECT edge_id, from_m, to_m FROM group_pieces WHERE grp = ? ORDER BY ordinal";
        let wagon = |row: &Row| {
            Ok(WagonFile {
                id: row.get("id")?,
                kind: row.get("type")?,
                count: row.get("count")?,
                number: row.get("number")?,
                destination: row.get("destination")?,
                cargo: row.get("cargo")?,
                owner: row.get("owner")?,
                consignee: row.get("consignee")?,
                arrived_at: row.get("arrived_at")?,
                train: row.get("train")?,
                state: row.get("state")?,
                dangerous: row.get("dangerous")?,
                no_kick: row.get("no_kick")?,
                explosive: row.get("explosive")?,
                cover_wagons: row.get("cover_wagons")?,
                goal_track: row.get("goal_track")?,
                goal_place: row.get("goal_place")?,
                length_m: row.get("length_m")?,
                axles: row.get("axles")?,
                tare_t: row.get("tare_t")?,
                load_t: row.get("load_t")?,
                resistance: resistance(row)?,
                work: None,
            })
        };
        let (locomotive, locomotive_number): (Option<i64>, _) =
            self.row("SELECT locomotive, locomotive_number FROM groups WHERE grp = ?", [key], |row| row.try_into())?;
        Ok(GroupFile {
            locomotive_number,
            locomotive: locomotive.map(|key| self.read_locomotive(key)).transpose()?,
            at: StretchFile(self.rows(pieces, [key], |row| row.try_into())?),
            wagons: self.rows("SELECT * FROM wagons WHERE grp = ? ORDER BY ordinal", [key], wagon)?,
        })
    }

    fn read_locomotive(&self, key: i64) -> Result<LocomotiveRef> {
        self.row("SELECT * FROM locomotives WHERE locomotive = ?", [key], |row| {
            match row.get::<_, Option<f64>>("mass_t")? {
                Some(_) => self.read_whole_locomotive(row).map(LocomotiveRef::Own),
                None => row.get("name").map(LocomotiveRef::Named),
            }
        })
    }

    fn read_whole_locomotive(&self, row: &Row) -> Result<LocomotiveFile> {
        let key: i64 = row.get("locomotive")?;
        let notch = |row: &Row| {
            let efforts = "SELECT speed_kmh, effort_kn FROM notch_efforts WHERE notch = ? ORDER BY ordinal";
            let effort_kn = self.rows(efforts, [row.get::<_, i64>("notch")?], pair)?;
            Ok(NotchFile { effort_kn, fuel_kg_h: row.get("fuel_kg_h")? })
        };
        Ok(LocomotiveFile {
            name: row.get("name")?,
            mass_t: row.get("mass_t")?,
            length_m: row.get("length_m")?,
            axles: row.get("axles")?,
            max_speed_kmh: row.get("max_speed_kmh")?,
            shoe_force_tf_per_axle: row.get("shoe_force_tf_per_axle")?,
            idle_fuel_kg_h: row.get("idle_fuel_kg_h")?,
            min_radius_m: row.get("min_radius_m")?,
            modelled: row.get("modelled")?,
            notches: self.rows("SELECT * FROM notches WHERE locomotive = ? ORDER BY notch", [key], notch)?,
            resistance: resistance(row)?,
        })
    }

    fn read_plan(&self, row: &Row) -> Result<PlanFile> {
        let train = |group: i64| -> Result<TrainFile> {
            let GroupFile { at, wagons, locomotive, locomotive_number } = self.read_group(group)?;
            let locomotive = locomotive.ok_or(rusqlite::Error::QueryReturnedNoRows)?;
            Ok(TrainFile {
                at,
                locomotive,
                locomotive_number,
                wagons,
                air_brakes: row.get("air_brakes")?,
                wagons_ahead: row.get("wagons_ahead")?,
            })
        };
        let step = |row: &Row| {
            let edges = "SELECT edge_id FROM step_edges WHERE step = ? ORDER BY ordinal";
            Ok(StepFile {
                id: row.get("id")?,
                action: row.get("action")?,
                track: row.get("track")?,
                along_m: row.get("along_m")?,
                rightward: row.get("rightward")?,
                lead: row.get("lead")?,
                via: self.rows(edges, [row.get::<_, i64>("step")?], name)?,
                count: row.get("count")?,
                time_s: row.get("time_s")?,
            })
        };
        let fact = |row: &Row| {
            let (work, time_s, cause) = (row.get("work")?, row.get("time_s")?, row.get("cause")?);
            Ok(FactFile {
                row: row.get("map_row")?,
                work,
                time_s,
                cause,
                step: row.get("step_id")?,
                nth: row.get("nth")?,
            })
        };
        let saved = row.get::<_, Option<f64>>("saved_time_s")?.zip(row.get("saved_fuel_kg")?);
        Ok(PlanFile {
            title: row.get("title")?,
            train: row.get::<_, Option<i64>>("grp")?.map(train).transpose()?,
            done: self.read_json_rows("done_steps")?,
            steps: self.rows("SELECT * FROM steps ORDER BY step", [], step)?,
            facts: self.rows("SELECT * FROM facts ORDER BY fact", [], fact)?,
            objective: row.get("objective")?,
            reserve_s: row.get("reserve_s")?,
            saved_totals: saved.map(|(time_s, fuel_kg)| TotalsFile { time_s, fuel_kg }),
        })
    }
}
